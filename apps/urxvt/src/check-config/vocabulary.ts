import {
  type Configuration,
  type DeclaredResource,
  FORMER_BUILT_INS,
  isFamily,
  isSettingName,
  type ResourceEntry,
  SETTINGS,
  specOf,
  suggest,
} from "@urxvt-ts/kernel";
import { ResourceDatabase } from "@urxvt-ts/xresources";

/** The resource names that the terminal and its extensions read. */
export class Vocabulary {
  private readonly names: string[];
  private readonly families: string[];
  private readonly owners: readonly string[];

  private readonly configuration: Configuration;

  /** `owners` names the known extensions. */
  constructor(configuration: Configuration, declared: readonly DeclaredResource[], owners: readonly string[]) {
    const builtIn = [...SETTINGS].filter(([, spec]) => !spec.flagOnly).map(([name]) => name);
    const all = [...builtIn, "keysym.", ...declared.map(({ name }) => name)];
    this.names = all.filter((name) => !isFamily(name));
    this.families = all.filter(isFamily);
    this.owners = owners;
    this.configuration = configuration;
  }

  /** Whether an entry, wildcards and all, matches a resource that is read under one of these prefixes. */
  reaches(entry: ResourceEntry, prefixes = this.configuration.prefixes): boolean {
    const alone = new ResourceDatabase();
    alone.put(entry);
    const { components } = entry;
    const last = components[components.length - 1];
    // A member's own name may stand for it, as in `URxvt*pattern.1`, but a bare `URxvt*anything` does not.
    const members = this.families.flatMap((family) => {
      const stem = family.slice(family.lastIndexOf(".", family.length - 2) + 1);
      const [, member] = `.${components.join(".")}`.split(`.${stem}`);
      return member ? family + member : [];
    });
    const names = [...this.names, ...members, ...(isSettingName(last) && !specOf(last).flagOnly ? [last] : [])];
    return names.some(
      (name) => name.endsWith(last) && prefixes.some((prefix) => alone.get([...prefix, ...name.split(".")])),
    );
  }

  /** Whether a name is that of an extension. */
  isOwner(name: string): boolean {
    return this.owners.includes(name);
  }

  complaint(name: string): string | undefined {
    if (isSettingName(name)) return specOf(name).flagOnly ? `this is only a flag: -${name}` : undefined;
    if (this.names.includes(name) || this.families.some((family) => name.startsWith(family))) return undefined;
    if (name === "background.expr" || FORMER_BUILT_INS.some((former) => former.name === name)) {
      return "needs the background extension; run: urxvt-ext add background";
    }
    const meant = this.likelyMeaning(name);
    if (meant) return `unknown resource; did you mean ${meant}?`;
    // An extension need not declare all that it reads.
    return this.isOwner(name.split(".")[0]) ? undefined : "no setting or installed extension has this name";
  }

  /** Names that start with a capital are the classes of other programs' resources. */
  wildcardComplaint(name: string): string | undefined {
    const meant = /^[a-z]/.test(name) && !this.names.includes(name) && suggest(name, this.names);
    return meant && !differInNumber(name, meant) ? `not read by urxvt; did you mean *${meant}?` : undefined;
  }

  private likelyMeaning(name: string): string | undefined {
    const member = name.replace(/^.*\.(?:[a-z]+-(?=\d+$))?/, "");
    const byFlag = [...SETTINGS].find(([, spec]) => !spec.flagOnly && spec.flags?.includes(name))?.[0];
    const meant = byFlag ?? suggest(name, [...this.names, ...this.families.map((family) => family + member)]);
    return meant && !differInNumber(name, meant) ? meant : undefined;
  }
}

/** `pattern-1` is no misspelling of `pattern-0`. */
function differInNumber(one: string, other: string): boolean {
  return one.replace(/\d+$/, "#") === other.replace(/\d+$/, "#");
}
