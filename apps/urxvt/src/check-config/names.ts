import {
  type ConfigProblem,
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

export interface Finding extends ConfigProblem {
  /** It may be no mistake, so it is a note and not a problem. */
  minor?: boolean;
}

/** Prefixes that work under some program name, and those of other terminals that look like ours. */
const SOUND_PREFIXES = ["URxvt", "Rxvt", "urxvt", "rxvt", "urxvtc", "mrxvt", "Mrxvt", "wrxvt"];

/** Finds resources that are meant for this terminal and that nothing reads. `owners` names the known extensions. */
export function checkNames(
  configuration: Configuration,
  declared: readonly DeclaredResource[],
  owners: readonly string[],
): Finding[] {
  const vocabulary = new Vocabulary(declared, owners);
  const problems: Finding[] = [];
  for (const entry of configuration.database.entries()) {
    const [first, ...rest] = entry.components;
    const isOurs = first === configuration.instance || /^(UR|R|ur)xvt$/.test(first);
    let message: string | undefined;
    if (rest.length > 0 && isOurs) message = vocabulary.complaint(rest.join("."));
    else if (rest.length > 0) message = prefixComplaint(entry);
    else if (entry.loose[0]) message = vocabulary.wildcardComplaint(first);
    else if (isSettingName(first)) message = `no program name comes first; did you mean URxvt.${first}?`;
    // A wildcard may be there for another program.
    const minor = rest.length === 0 && entry.loose[0];
    if (message) problems.push({ source: entry.source, message: `${entry.key}: ${message}`, minor });
  }
  return problems;
}

function prefixComplaint({ key, components: [first] }: ResourceEntry): string | undefined {
  if (SOUND_PREFIXES.includes(first) || !suggest(first, ["URxvt", "Rxvt"])) return undefined;
  return `the prefix ${first} matches nothing; did you mean ${key.replace(first, "URxvt")}?`;
}

/** The resource names that the terminal and its extensions read. */
class Vocabulary {
  private readonly names: string[];
  private readonly families: string[];
  private readonly owners: readonly string[];

  constructor(declared: readonly DeclaredResource[], owners: readonly string[]) {
    const builtIn = [...SETTINGS].filter(([, spec]) => !spec.flagOnly).map(([name]) => name);
    const all = [...builtIn, "keysym.", ...declared.map(({ name }) => name)];
    this.names = all.filter((name) => !isFamily(name));
    this.families = all.filter(isFamily);
    this.owners = owners;
  }

  complaint(name: string): string | undefined {
    if (isSettingName(name)) return specOf(name).flagOnly ? `this is only a flag: -${name}` : undefined;
    if (this.names.includes(name) || this.families.some((family) => name.startsWith(family))) return undefined;
    if (FORMER_BUILT_INS.some((former) => former.name === name)) {
      return "needs the background extension; run: urxvt-ext add background";
    }
    const meant = this.likelyMeaning(name);
    if (meant) return `unknown resource; did you mean ${meant}?`;
    // An extension need not declare all that it reads.
    return this.owners.includes(name.split(".")[0]) ? undefined : "no setting or installed extension has this name";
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
