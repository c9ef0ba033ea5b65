// The first script of every executable. The build keeps its syntax old, so that any Node gets as far as the check.
import { writeSync } from "node:fs";
import { unfitPlatform } from "@urxvt-ts/libc/platform";
import { LINK_VARIABLE } from "../keep/names.ts";
import { load } from "./code-cache.ts";

export { compile, run, shippedCache } from "./code-cache.ts";

type Terminal = typeof import("../main.ts");
type Keeper = typeof import("../keep/keeper/main.ts");
type Kept = typeof import("../keep/windows/main.ts");
type Client = typeof import("../client/main.ts");
type ExtCli = typeof import("../ext-cli/main.ts");

/** A bundle that is too small, or too seldom run, to need a code cache. */
function plain(name: string): unknown {
  const bundle = `${__dirname}/${name}.cjs`;
  return require(bundle);
}

const PROGRAMS = {
  urxvt: () => (load("terminal") as Terminal).runTerminal(),
  urxvtd() {
    const words = process.argv.slice(2);
    const keeps = words.some((word, at) => word === "--keep" && !/^(-e|--eval)$/.test(words[at - 1]));
    if (!keeps) return (load("terminal") as Terminal).runDaemon();
    return process.env[LINK_VARIABLE] ? (load("kept") as Kept).runWindows() : (plain("keeper") as Keeper).runKeeper();
  },
  urxvtc: () => (plain("client") as Client).runClient({ startDaemon: false }),
  urxvtcd: () => (plain("client") as Client).runClient({ startDaemon: true }),
  "urxvt-ext": () => (plain("ext-cli") as ExtCli).runExtCli(),
};

export function start(program: keyof typeof PROGRAMS): void {
  // The terminal that this one was started from may close.
  if (program === "urxvt" || program === "urxvtd") process.on("SIGHUP", () => {});
  // Left alone, this signal makes Node open a debugging port.
  process.on("SIGUSR1", () => {});
  const refusal = unfitNode() ?? unfitPlatform();
  if (refusal) {
    writeSync(2, `${program}: ${refusal}\n`);
    process.exit(1);
  }
  PROGRAMS[program]();
}

function unfitNode(): string | undefined {
  const { execPath, version } = process;
  const [major, minor] = version.slice(1).split(".").map(Number);
  // Node 21 and the first releases of 22 lack this.
  if ("getBuiltinModule" in process && (major > 20 || (major === 20 && minor >= 19))) return undefined;
  return `needs Node 20.19, or 22.3 or later, and ${execPath} is ${version}`;
}
