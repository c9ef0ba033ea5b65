import { basename } from "node:path";
import { decodeOsText, setProcessName, unfitLibrary } from "@urxvt-ts/libc";
import { fail } from "./exit.ts";
import { parseEnvironment, readInvocation } from "./invocation.ts";
import type { LauncherState } from "./launcher.ts";

export interface OwnLaunch extends Omit<LauncherState, "environ"> {
  argv: string[];
  env: Record<string, string>;
  cwd: string;
}

/** For a process that starts programs: reads how it was started, and then names it, for `ps` and `pgrep`. */
export function takeLaunch(): OwnLaunch {
  const { environ, heritage, ignores, ...invocation } = readInvocation(["SIGHUP"]);
  const argv = invocation.argv.map(decodeOsText);
  const name = basename(argv[0]);
  const refusal = unfitLibrary();
  if (refusal) fail(name, refusal);
  process.title = [name, ...argv.slice(1)].join(" ");
  setProcessName(name);
  return { argv, env: parseEnvironment(environ), cwd: decodeOsText(invocation.cwd), heritage, ignores };
}
