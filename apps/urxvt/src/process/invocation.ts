import { readFileSync, readlinkSync } from "node:fs";
import { decodeOsText } from "@urxvt-ts/libc";
import { type LauncherState, restoreLauncherState, splitList } from "./launcher.ts";

/** How this process was started, byte for byte: none of it need be UTF-8. */
export interface Invocation extends LauncherState {
  /** With the program's path first. */
  argv: Buffer[];
  environ: Buffer[];
  cwd: Buffer;
}

export function readInvocation(handled: Parameters<typeof restoreLauncherState>[0] = []): Invocation {
  const words = process.argv.slice(1);
  const argv = isLossy(words) ? readList("cmdline").slice(-words.length) : words.map(toBytes);
  const launcher = restoreLauncherState(handled);
  return { ...launcher, argv, environ: launcher.environ ?? ownEnvironment(), cwd: currentDirectory() };
}

export function parseEnvironment(environ: readonly Buffer[]): Record<string, string> {
  return Object.fromEntries(
    environ.map(decodeOsText).flatMap((pair) => {
      const equals = pair.indexOf("=");
      return equals > 0 ? [[pair.slice(0, equals), pair.slice(equals + 1)]] : [];
    }),
  );
}

function ownEnvironment(): Buffer[] {
  const pairs = Object.entries(process.env).map(([name, value]) => `${name}=${value}`);
  const original = isLossy(pairs) ? readList("environ") : [];
  return pairs.map((pair) => original.find((bytes) => bytes.toString() === pair) ?? toBytes(pair));
}

function currentDirectory(): Buffer {
  try {
    return isLossy([process.cwd()]) ? readlinkSync("/proc/self/cwd", "buffer") : toBytes(process.cwd());
  } catch {
    // It has been removed.
    return toBytes(process.env.HOME || "/");
  }
}

/** Node puts U+FFFD for bytes that are not UTF-8. */
function isLossy(texts: string[]): boolean {
  return texts.some((text) => text.includes("\ufffd"));
}

function readList(name: string): Buffer[] {
  return splitList(readFileSync(`/proc/self/${name}`));
}

function toBytes(text: string): Buffer {
  return Buffer.from(text);
}
