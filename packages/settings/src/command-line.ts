import { quote, unescapeValue } from "@urxvt-ts/xresources";
import { type DeclaredResource, declaredFlags, FORMER_BUILT_INS, resourceForFlag } from "./declared.ts";
import { suggest } from "./suggest.ts";
import { isSettingName, SETTINGS, type SettingName, specOf } from "./table.ts";
import { UserError } from "./user-error.ts";
import { readValue } from "./values.ts";

export type HelpRequest = "summary" | "flags" | "resources";

/** What a flag said. No text means the built-in default, whatever the resources hold. */
interface FlagValue {
  flag: string;
  text: string | undefined;
}

export interface CommandLine {
  /** The program's base name. */
  program: string;
  display?: string;
  /** Something other than a window is wanted. */
  request?: HelpRequest | "version" | "check-config";
  /** The words after `-e`. */
  command?: string[];
  /** By the name of the setting or resource; the last flag for each. */
  values: Map<string, FlagValue>;
  /** From `-xrm`. */
  resourceLines: string[];
  warnings: string[];
}

const REQUESTS = new Map<string, CommandLine["request"]>([
  ["-h", "summary"],
  ["-help", "flags"],
  ["--help", "resources"],
  ["-version", "version"],
  ["--version", "version"],
  ["-check-config", "check-config"],
  ["--check-config", "check-config"],
]);

/** `argv` starts with the program's name. `declared` is asked only if a flag is not built in. */
export function parseCommandLine(argv: readonly string[], declared: () => DeclaredResource[]): CommandLine {
  const program = argv[0]?.split("/").at(-1) || "urxvt";
  const line: CommandLine = { program, values: new Map(), resourceLines: [], warnings: [] };
  const unserved: string[] = [];
  let installed: DeclaredResource[] | undefined;

  for (let index = 1; index < argv.length; index++) {
    const flag = argv[index];
    const word = /^(?:--?|\+\+?)([^-+].*)$/s.exec(flag)?.[1];
    if (word === undefined) throw new UserError(`unexpected argument ${quote(flag)}; a command goes after -e`);
    const on = flag[0] === "-";
    const takeValue = () => {
      if (++index === argv.length) throw new UserError(`option ${flag} needs a value`);
      return argv[index];
    };
    const record = (name: string, isBoolean: boolean, inverted = false) => {
      line.values.set(name, { flag, text: isBoolean ? String(on !== inverted) : on ? takeValue() : undefined });
    };
    const setting = settingForFlag(word);

    if (REQUESTS.has(flag)) line.request = REQUESTS.get(flag);
    else if (setting) record(setting, specOf(setting).type === "boolean", word !== setting && specOf(setting).inverted);
    else if (on && word === "xrm") line.resourceLines.push(takeValue());
    else if (on && word === "e") {
      line.command = [takeValue(), ...argv.slice(index + 1)];
      break;
    } else if (/^keysym\../.test(word)) {
      line.values.set(word, { flag, text: on ? unescapeValue(takeValue()) : undefined });
    } else {
      installed ??= declared();
      const served = resourceForFlag(word, installed);
      const resource = served ?? resourceForFlag(word, FORMER_BUILT_INS);
      if (!resource) throw unknownFlag(flag, word, installed);
      if (!served && on) unserved.push(flag);
      record(resource.name, resource.type === "boolean");
    }
  }

  if (unserved.length > 0) {
    line.warnings.push(`${unserved.join(", ")}: ignored without the background extension (urxvt-ext add background)`);
  }
  checkHandles(line);
  line.display = line.values.get("display")?.text || undefined;
  return line;
}

function settingForFlag(word: string): SettingName | undefined {
  if (isSettingName(word)) return word;
  for (const [name, spec] of SETTINGS) if (spec.flags?.includes(word)) return name;
  return undefined;
}

/** A window or a descriptor has no default to fall back on. */
function checkHandles({ values }: CommandLine): void {
  for (const name of ["embed", "pty-fd"] as const) {
    const given = values.get(name);
    if (given?.text === undefined) continue;
    const { value, problem } = readValue(name, given.text);
    if (value !== undefined && !problem) continue;
    const wanted = name === "embed" ? "a window id" : "a descriptor's number";
    throw new UserError(`option ${given.flag} needs ${wanted}, not ${quote(given.text)}`);
  }
}

function unknownFlag(flag: string, word: string, declared: DeclaredResource[]): UserError {
  const known = [...SETTINGS].flatMap(([name, spec]) => [name, ...(spec.flags ?? [])]);
  known.push("xrm", "help", "version", "check-config", ...declared.flatMap(declaredFlags));
  const [beforeEquals] = word.split("=");
  const meant = suggest(word, known);
  let hint = "-help lists the options";
  if (beforeEquals !== word && known.includes(beforeEquals)) hint = "give the value as the next word, without =";
  else if (meant && meant !== word) hint = `did you mean ${flag.slice(0, -word.length)}${meant}?`;
  return new UserError(`unknown option ${quote(flag)}; ${hint}`);
}
