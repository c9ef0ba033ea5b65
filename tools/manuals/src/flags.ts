import { SETTINGS, type SettingSpec, SPECIAL_FLAGS } from "@urxvt-ts/kernel";

/** What a shell can offer after a flag. */
export type Argument = "none" | "text" | "file" | "folder" | "font" | "color" | "extensions" | readonly string[];

export interface Flag {
  /** With the sign. */
  spellings: string[];
  description: string;
  argument: Argument;
}

const ARGUMENTS: Record<string, Argument> = {
  chdir: "folder",
  "perl-lib": "folder",
  iconFile: "file",
  "perl-ext": "extensions",
  "perl-ext-common": "extensions",
};

function fromSetting([name, { type, flags = [], description, choices }]: [string, SettingSpec]): Flag {
  const signs = type === "boolean" ? ["-", "+"] : ["-"];
  const byType = { boolean: "none", number: "text", string: "text", font: "font", color: "color" } as const;
  return {
    spellings: [...[...flags, name].flatMap((flag) => signs.map((sign) => sign + flag)), `--${name}`],
    description,
    argument: ARGUMENTS[name] ?? choices ?? byType[type],
  };
}

/** All but `-e`, which each shell treats apart. */
export const TERMINAL_FLAGS: Flag[] = [
  ...[...SETTINGS].map(fromSetting),
  ...SPECIAL_FLAGS.filter(({ flag }) => flag !== "-e" && !flag.includes(".")).map(
    ({ flag, argument, description }): Flag => ({
      spellings: [flag],
      description,
      argument: argument ? "text" : "none",
    }),
  ),
];

export const DAEMON_FLAGS: Flag[] = [
  { spellings: ["-q", "--quiet"], description: "Do not announce the socket", argument: "none" },
  { spellings: ["-o", "--opendisplay"], description: "End with the X server", argument: "none" },
  { spellings: ["-f", "--fork"], description: "Go to the background once ready", argument: "none" },
  { spellings: ["-m", "--mlock"], description: "Lock memory", argument: "none" },
  { spellings: ["-e", "--eval"], description: "Run code before listening", argument: "text" },
  { spellings: ["--keep"], description: "Let programs outlive their windows", argument: "none" },
  { spellings: ["--version"], description: "Print the version", argument: "none" },
];

export const EXT_COMMANDS = ["list", "info", "add", "remove", "new", "link"];
export const LIST_EXTENSIONS = "urxvt-ext list --names 2>/dev/null";
