import { createRequire } from "node:module";

type ParseError = SyntaxError & { pos: number };

interface ParserState {
  error: ParseError | null;
  restoreFromSnapshot(this: ParserState, snapshot: unknown): void;
}

/**
 * Sucrase parses an arrow function on trial. If its body has a mistake it backs up, and then blames the arrow. This
 * runs a `translate` that has failed once more, and gives the error of the trial that got furthest.
 */
export function furthestSyntaxError(path: string, source: string, translate: () => unknown): unknown {
  const { prototype }: { prototype: ParserState } = createRequire(import.meta.url)(
    "sucrase/dist/parser/tokenizer/state",
  ).default;
  const { restoreFromSnapshot } = prototype;
  const errors: ParseError[] = [];
  prototype.restoreFromSnapshot = function (snapshot) {
    if (this.error) errors.push(this.error);
    restoreFromSnapshot.call(this, snapshot);
  };
  try {
    return translate();
  } catch (error) {
    const [furthest] = errors.filter(({ pos }) => pos > (error as ParseError).pos).sort((a, b) => b.pos - a.pos);
    if (!furthest) return error;
    const lines = source.slice(0, furthest.pos).split("\n");
    return new SyntaxError(`${path}:${lines.length}:${lines[lines.length - 1].length + 1}: ${furthest.message}`);
  } finally {
    prototype.restoreFromSnapshot = restoreFromSnapshot;
  }
}
