import { basename } from "node:path";
import { decodeOsText, setProcessName } from "@urxvt-ts/libc";
import { readInvocation } from "./invocation.ts";

/** Reads how this process was started, and then names it after the program, for `ps` and `pgrep`. */
export function takeLaunch(): { argv: string[]; env: Record<string, string>; cwd: string } {
  const invocation = readInvocation();
  const argv = invocation.argv.map(decodeOsText);
  const name = basename(argv[0]);
  process.title = [name, ...argv.slice(1)].join(" ");
  setProcessName(name);
  return { argv, env: parseEnvironment(invocation.environ), cwd: decodeOsText(invocation.cwd) };
}

export function parseEnvironment(environ: readonly Buffer[]): Record<string, string> {
  return Object.fromEntries(
    environ.map(decodeOsText).flatMap((pair) => {
      const equals = pair.indexOf("=");
      return equals > 0 ? [[pair.slice(0, equals), pair.slice(equals + 1)]] : [];
    }),
  );
}
