import { showControls } from "@urxvt-ts/xresources";
import type { HelpRequest } from "./command-line.ts";
import { type DeclaredResource, declaredFlags, isFamily } from "./declared.ts";
import { SETTING_GROUPS, type SettingSpec } from "./table.ts";

/** One line of help, for a built-in setting or an extension's. */
interface HelpEntry {
  /** Undefined for a flag that has no resource. */
  resource: string | undefined;
  /** Without the dash, the usual one first. */
  flags: string[];
  /** What follows the flag; empty for a switch. */
  argument: string;
  description: string;
}

/** The flags that are not settings, as they are typed. */
export const SPECIAL_FLAGS: readonly { flag: string; argument: string; description: string }[] = [
  { flag: "-e", argument: "command [args...]", description: "Run this in place of the shell; must come last" },
  { flag: "-xrm", argument: "line", description: "One line of a resource file; may be repeated" },
  { flag: "-keysym.KEY", argument: "action", description: "Bind a key" },
  { flag: "--check-config", argument: "", description: "Show the settings in force and what is wrong with them" },
  { flag: "-h", argument: "", description: "List the flags briefly" },
  { flag: "-help", argument: "", description: "Describe the flags" },
  { flag: "--help", argument: "", description: "Describe the resources" },
  { flag: "--version", argument: "", description: "Print the version" },
];

const USAGE = "Usage: urxvt [options] [-e command [args...]]";
const WIDTH = 80;
const LEFT_COLUMN = 32;

export function helpText(request: HelpRequest, declared: () => DeclaredResource[]): string {
  const topics = helpTopics(declared());
  if (request === "summary") return summary(topics.flatMap(([, entries]) => entries));
  const sections = topics.map(([topic, entries]) => [
    `${topic}:`,
    ...entries.flatMap(request === "flags" ? flagLine : resourceLine),
  ]);
  const special = SPECIAL_FLAGS.map(({ flag, argument, description }) => columns(`${flag} ${argument}`, description));
  const intro =
    request === "flags"
      ? "-x turns a switch on and +x turns it off. Every resource is a flag too: see --help."
      : "Write these as URxvt.NAME: VALUE in ~/.Xresources, or pass them as --NAME VALUE. See -help for short flags.";
  return [[USAGE, intro], special, ...sections.filter((lines) => lines.length > 1)]
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

/** What holds when a setting is not given, as the help and the manual put it. Empty if nothing does. */
export function defaultText(spec: SettingSpec): string {
  if (spec.type === "boolean") return String(spec.default ?? false);
  return spec.default === undefined ? (spec.otherwise ?? "") : showControls(String(spec.default));
}

/** The description with the allowed words, or the reason why the setting does nothing. */
export function fullDescription({ description, choices, ignored }: SettingSpec): string {
  return `${description}${choices ? `: ${choices.join(", ")}` : ""}${ignored ? `. Ignored: ${ignored}` : ""}`;
}

function helpTopics(declared: DeclaredResource[]): [topic: string, entries: HelpEntry[]][] {
  const topics = new Map<string, HelpEntry[]>();
  for (const [topic, settings] of Object.entries(SETTING_GROUPS)) {
    topics.set(topic, Object.entries<SettingSpec>(settings).map(builtInEntry));
  }
  for (const resource of declared) {
    // Several extensions may share a resource.
    if (declared.find(({ name }) => name === resource.name) !== resource) continue;
    const topic = `Extension ${resource.extension}`;
    const member = isFamily(resource.name) ? "N" : "";
    const [long, ...short] = declaredFlags(resource);
    const entry = {
      resource: resource.name + member,
      flags: [...short, long + member],
      argument: resource.type === "boolean" ? "" : "string",
      description: resource.description,
    };
    topics.set(topic, [...(topics.get(topic) ?? []), entry]);
  }
  return [...topics];
}

function builtInEntry([name, spec]: [string, SettingSpec]): HelpEntry {
  const fallback = spec.type === "boolean" && !spec.default ? "" : defaultText(spec);
  return {
    resource: spec.flagOnly ? undefined : name,
    flags: [...(spec.flags ?? []), name],
    argument: spec.type === "boolean" ? "" : spec.type,
    description: fullDescription(spec) + (fallback && !spec.ignored ? ` [${fallback}]` : ""),
  };
}

function summary(entries: HelpEntry[]): string {
  const words = [
    ...entries.map(({ flags, argument }) => (argument ? `[-${flags[0]} ${argument}]` : `[-/+${flags[0]}]`)),
    ...SPECIAL_FLAGS.map(({ flag, argument }) => `[${`${flag} ${argument}`.trim()}]`),
  ];
  const lines = [USAGE, ""];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length >= WIDTH) lines.push("");
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join("\n");
}

function flagLine({ flags, argument, description }: HelpEntry): string[] {
  const spellings = flags.map((flag) => (argument ? `-${flag}` : `-/+${flag}`));
  return [columns(`${spellings.join(", ")} ${argument}`, description)];
}

function resourceLine({ resource, argument, description }: HelpEntry): string[] {
  return resource === undefined ? [] : [columns(`${resource}: ${argument || "boolean"}`, description)];
}

function columns(left: string, right: string): string {
  const start = `  ${left.trimEnd()}`;
  const gap = start.length < LEFT_COLUMN ? " ".repeat(LEFT_COLUMN - start.length) : `\n${" ".repeat(LEFT_COLUMN)}`;
  return (start + gap + right).trimEnd();
}
