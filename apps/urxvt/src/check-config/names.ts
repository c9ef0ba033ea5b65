import { type ConfigProblem, type Configuration, isSettingName, type ResourceEntry, suggest } from "@urxvt-ts/kernel";
import type { Vocabulary } from "./vocabulary.ts";

export interface Finding extends ConfigProblem {
  /** It may be no mistake, so it is a note and not a problem. */
  minor?: boolean;
}

/** Prefixes that work under some program name, and those of other terminals that look like ours. */
const SOUND_PREFIXES = ["URxvt", "Rxvt", "urxvt", "rxvt", "urxvtc", "mrxvt", "Mrxvt", "wrxvt"];

/** Finds resources that are meant for this terminal and that nothing reads. */
export function checkNames(configuration: Configuration, vocabulary: Vocabulary): Finding[] {
  const problems: Finding[] = [];
  for (const entry of configuration.database.entries()) {
    if (vocabulary.reaches(entry)) continue;
    const [first, ...rest] = entry.components;
    const isOurs = first === configuration.instance || /^(UR|R|ur)xvt$/.test(first);
    let message: string | undefined;
    if (rest.length > 0 && isOurs) message = vocabulary.complaint(rest.join("."));
    else if (rest.length > 0 && entry.loose[0] && vocabulary.isOwner(first)) {
      message = vocabulary.complaint(entry.components.join("."));
    } else if (rest.length > 0) message = prefixComplaint(entry);
    else if (entry.loose[0]) message = vocabulary.wildcardComplaint(first);
    else if (isSettingName(first)) message = `no program name comes first; did you mean URxvt.${first}?`;
    // A wildcard may be there for another program.
    const minor = !isOurs && entry.loose[0];
    if (message) problems.push({ source: entry.source, message: `${entry.key}: ${message}`, minor });
  }
  return problems;
}

/** Finds a `-name` under which nothing is set. That is how windows are named for a window manager too. */
export function checkInstance({ database, flags, instance }: Configuration, vocabulary: Vocabulary): Finding[] {
  if (!flags.get("name")?.text) return [];
  const named = [...database.entries()].filter(({ components }) => components.length > 1);
  const [wanted] = instance.split(".");
  if (named.some(({ components: [first] }) => first === wanted)) return [];
  const instances = named.flatMap((entry) => {
    const [first] = entry.components;
    return !SOUND_PREFIXES.includes(first) && vocabulary.reaches(entry, [[first]]) ? first : [];
  });
  const meant = suggest(wanted, instances);
  const message = `no resource starts with "${wanted}"${meant ? `; did you mean ${meant}?` : ""}`;
  return [{ source: "-name", message, minor: !meant }];
}

function prefixComplaint({ key, components: [first] }: ResourceEntry): string | undefined {
  if (SOUND_PREFIXES.includes(first) || !suggest(first, ["URxvt", "Rxvt"])) return undefined;
  return `the prefix ${first} matches nothing; did you mean ${key.replace(first, "URxvt")}?`;
}
