import { UserError } from "@urxvt-ts/kernel";

const SWITCHES = {
  quiet: ["-q", "--quiet"],
  openDisplay: ["-o", "--opendisplay"],
  fork: ["-f", "--fork"],
  lockMemory: ["-m", "--mlock"],
  keep: ["--keep"],
  help: ["-h", "--help"],
  version: ["--version"],
};

type Switch = keyof typeof SWITCHES;

export const USAGE = `usage: urxvtd [FLAG]...
  -q, --quiet        do not print the socket's path
  -o, --opendisplay  hold $DISPLAY open, and end with that server
  -f, --fork         go to the background once the socket is ready
  -m, --mlock        keep the daemon's program and libraries in memory
  -e, --eval CODE    run JavaScript before listening
      --keep         let programs outlive a crash, a restart and their display
      --version      print the version
`;

export interface DaemonFlags {
  switches: Set<Switch>;
  code: string[];
}

export function parseDaemonFlags(words: readonly string[]): DaemonFlags {
  const flags: DaemonFlags = { switches: new Set(), code: [] };
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    const name = (Object.keys(SWITCHES) as Switch[]).find((each) => SWITCHES[each].includes(word));
    if (name) flags.switches.add(name);
    else if (word !== "-e" && word !== "--eval") throw new UserError(`unknown option "${word}"; try urxvtd --help`);
    else if (++index === words.length) throw new UserError(`option ${word} needs a value`);
    else flags.code.push(words[index]);
  }
  return flags;
}
