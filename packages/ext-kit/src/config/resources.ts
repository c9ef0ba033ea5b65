import type { Extension } from "@urxvt-ts/api";

export interface Numbered<Compiled> {
  /** The resource's full name, for `run_guarded` and for messages. */
  resource: string;
  number: number;
  compiled: Compiled;
}

/** The value of the first of these resources that is set and not empty. */
export function firstResource(self: Extension, ...names: string[]): string | undefined {
  return names.map((name) => self.x_resource(name)?.trim()).find(Boolean);
}

/**
 * Compiles the resources `prefix` + 0, 1, 2... up to the first gap; 0 itself may be missing. One that `compile` throws
 * on is left out, with a warning that names it.
 */
export function compileNumbered<Compiled>(
  self: Extension,
  prefix: string,
  compile: (source: string, resource: string) => Compiled,
): Numbered<Compiled>[] {
  const all: Numbered<Compiled>[] = [];
  for (let number = 0; ; number++) {
    const resource = prefix + number;
    const source = self.x_resource(resource);
    if (source === undefined && number > 0) return all;
    try {
      if (source) all.push({ resource, number, compiled: compile(source, resource) });
    } catch (error) {
      self.warn(`${resource}: ${error instanceof Error ? error.message : error}`);
    }
  }
}
