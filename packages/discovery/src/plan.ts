import { parseAction } from "@urxvt-ts/input";
import { isFamily, isSettingName, type Settings } from "@urxvt-ts/settings";
import { type InstalledExtension, resourcesOf } from "./installed.ts";
import type { Registry } from "./registry.ts";

/** The name in the action `extensions:reload`, which the terminal serves itself. */
export const BUILT_IN = "extensions";

const ITEM = /^([-/]?)\s*([^\s<>]+)\s*(?:<(.*)>)?$/s;

/** With both lists and `perl-eval` empty, a terminal has no extension layer. */
export function wantsExtensions(settings: Settings): boolean {
  return (["perl-ext-common", "perl-ext", "perl-eval"] as const).some((name) => settings.text(name)?.trim());
}

/** Which extensions a terminal's settings ask for. */
export class Plan {
  /** List items that make no sense. */
  readonly problems: string[] = [];
  private readonly chosen = new Map<string, string[]>();
  private readonly removed = new Set<string>();
  private readonly forbidden = new Set<string>();
  private hasDefault = false;

  constructor(settings: Settings, registry: Registry, defaults: readonly string[]) {
    if (!wantsExtensions(settings)) return;
    for (const folder of registry.ignored) this.problems.push(`perl-lib: "${folder}" is not an absolute path; skipped`);
    const actions = settings.family("keysym").map(([, action]) => action);
    for (const extension of hasOtherResources(settings) ? registry.all : []) {
      const wanted = isConfigured(extension, settings) || actions.some((action) => claims(extension, action));
      if (wanted) this.chosen.set(extension.name, []);
    }
    const bound = extensionsIn(actions.filter((action) => !registry.all.some((each) => claims(each, action))));
    for (const list of ["perl-ext-common", "perl-ext"] as const) {
      for (const item of settings.text(list)?.split(",") ?? []) {
        const parts = ITEM.exec(item.trim());
        if (parts?.[2] === "default") this.applyDefault(parts[1], [...defaults, ...bound]);
        else if (parts) {
          this.apply(parts[1], parts[2], parts[3]);
          this.applyToEach(parts[1], membersOf(parts[2], registry));
        } else if (item.trim())
          this.problems.push(`${list}: cannot understand "${item.trim()}"; separate names with commas`);
      }
    }
  }

  /** Names with their arguments, in the order of loading. */
  get enabled(): [name: string, args: string[]][] {
    return [...this.chosen].sort(([a], [b]) => (a < b ? -1 : 1));
  }

  /** Its arguments, or undefined if it is not enabled. */
  argumentsOf(name: string): string[] | undefined {
    return this.chosen.get(name);
  }

  mayLoadForOsc(name: string): boolean {
    return !this.forbidden.has(name);
  }

  mayLoadForAction(name: string): boolean {
    return this.hasDefault && !this.forbidden.has(name) && !this.removed.has(name);
  }

  private applyDefault(sign: string, names: readonly string[]): void {
    this.hasDefault = sign === "";
    for (const name of names) {
      if (sign) this.apply(sign, name);
      else if (!this.forbidden.has(name)) this.chosen.set(name, []);
    }
  }

  /** A set keeps the arguments that its members were given before it. */
  private applyToEach(sign: string, members: readonly string[]): void {
    for (const name of members) if (sign || !this.forbidden.has(name)) this.apply(sign, name);
  }

  private apply(sign: string, name: string, argument?: string): void {
    if (sign) {
      this.chosen.delete(name);
      (sign === "/" ? this.forbidden : this.removed).add(name);
      return;
    }
    this.forbidden.delete(name);
    this.chosen.set(name, [...(this.chosen.get(name) ?? []), ...(argument === undefined ? [] : [argument])]);
  }
}

/** While the user sets nothing but the terminal's own settings, no manifest has to be read to see what they load. */
function hasOtherResources({ configuration: { database, flags, prefixes } }: Settings): boolean {
  const programs = ["?", ...prefixes.map(([first]) => first)];
  for (const { components, loose } of database.entries()) {
    const named = programs.includes(components[0]);
    const path = named && components.length > 1 ? components.slice(1) : components;
    if ((named || loose[0]) && (path.length > 1 || !isSettingName(path[0]))) return true;
  }
  return ![...flags.keys()].every(isSettingName);
}

/** What a set stands for, with the members of any sets among that. */
function membersOf(set: string, registry: Registry): string[] {
  const names = new Set([set]);
  for (const name of names) {
    const found = registry.get(name);
    if (!found?.problem) for (const member of found?.members ?? []) names.add(member);
  }
  return [...names].slice(1);
}

function claims({ bindings }: InstalledExtension, action: string): boolean {
  return bindings.some((pattern) => RegExp(pattern).test(action));
}

function extensionsIn(actions: readonly string[]): string[] {
  return actions
    .map(parseAction)
    .flatMap((action) => (action.kind === "extension" && action.extension !== BUILT_IN ? action.extension : []));
}

/** Whether the user has set a resource that loads the extension. `*font` does not count for `NAME.font`. */
function isConfigured(extension: InstalledExtension, settings: Settings): boolean {
  return resourcesOf(extension).some(({ name, loads }) => {
    if (loads === false) return false;
    if (isFamily(name)) return settings.family(name).length > 0;
    const entry = settings.configuration.find(name);
    if (!entry) return false;
    return !("components" in entry) || (entry.components as string[]).includes(name.split(".")[0]);
  });
}
