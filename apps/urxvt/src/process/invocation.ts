import { readFileSync, readlinkSync } from "node:fs";

/** These are meant for the user's own Node programs. The executables' first line sets them aside under this prefix. */
const SET_ASIDE = ["NODE_OPTIONS", "NODE_EXTRA_CA_CERTS"];
const SET_ASIDE_PREFIX = "URXVT_";

/** How this process was started, byte for byte: none of it need be UTF-8. */
export interface Invocation {
  /** With the program's path first. */
  argv: Buffer[];
  /** Each is `NAME=value`. */
  environ: Buffer[];
  cwd: Buffer;
}

export function readInvocation(): Invocation {
  const words = process.argv.slice(1);
  const argv = isLossy(words) ? readList("/proc/self/cmdline").slice(-words.length) : words.map(toBytes);
  restoreEnvironment();
  const pairs = Object.entries(process.env).map(([name, value]) => `${name}=${value}`);
  const original = isLossy(pairs) ? readList("/proc/self/environ") : [];
  const environ = pairs.map((pair) => original.find((bytes) => bytes.toString() === pair) ?? toBytes(pair));
  return { argv, environ, cwd: currentDirectory() };
}

function restoreEnvironment(): void {
  for (const name of SET_ASIDE) {
    const value = process.env[SET_ASIDE_PREFIX + name];
    if (value) process.env[name] = value;
    delete process.env[SET_ASIDE_PREFIX + name];
  }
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

function readList(path: string): Buffer[] {
  const items = readFileSync(path, "latin1").split("\0").slice(0, -1);
  return items.map((item) => Buffer.from(item, "latin1"));
}

function toBytes(text: string): Buffer {
  return Buffer.from(text);
}
