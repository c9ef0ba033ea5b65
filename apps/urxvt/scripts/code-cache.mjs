// Makes the V8 code caches of the terminal's bundle and of that for `urxvtd --keep`.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { setFlagsFromString } from "node:v8";

const TIMEOUT_MS = 20_000;
const SAMPLE = String.raw`printf '\033]0;title\007\033[?2004h\033[1;32mprompt\033[m é\033[K\033[6n'; sleep 0.1; seq 50000; sleep 0.2; printf '\033[?1049h\033[2J\033[2;9r\033[L\033[4;38;2;1;2;3mx\ty'; sleep 0.1`;

/** A cache of only what a short session runs is half as large as a full one, and is loaded that much sooner. */
export async function writeCodeCache() {
  if (!(await recordSession())) compileEverything("terminal");
  compileEverything("kept");
}

/** False if there is no Xvfb, or the terminal does not run here. */
async function recordSession() {
  const flags = ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "800x600x24"];
  const server = spawn("Xvfb", flags, { stdio: ["ignore", "pipe", "ignore"], timeout: TIMEOUT_MS });
  const home = mkdtempSync(`${tmpdir()}/urxvt-build-`);
  const ended = once(server, "close").catch(() => {});
  try {
    const number = await Promise.race([once(server.stdout, "data"), ended.then(() => undefined)]);
    if (!number) return false;
    const env = { PATH: process.env.PATH, HOME: home, LANG: "C.UTF-8", DISPLAY: `:${Number(number)}` };
    // As bin/launch.sh would note them.
    const environ = Object.entries(env).map(([name, value]) => `${name}=${value}\0`);
    Object.assign(env, { URXVT_LAUNCH_0: "1024", URXVT_LAUNCH_1: Buffer.from(environ.join("")).toString("base64") });
    const words = ["scripts/recording-terminal.cjs", "-fn", "xft:monospace", "-e", "sh", "-c", SAMPLE];
    return spawnSync(process.execPath, words, { env, stdio: "ignore", timeout: TIMEOUT_MS }).status === 0;
  } finally {
    server.kill();
    await ended;
    rmSync(home, { recursive: true });
  }
}

/** @param {string} name */
function compileEverything(name) {
  const { compile, shippedCache } = createRequire(import.meta.url)("../dist/boot.cjs");
  setFlagsFromString("--no-lazy");
  const script = compile(name);
  // A cache is valid only under the flags that were set when it was written.
  setFlagsFromString("--lazy");
  writeFileSync(shippedCache(name), script.createCachedData());
}
