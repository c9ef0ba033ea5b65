import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import { type OpenOptions, type Rig, type RigOptions, type TerminalWindow, until } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { onTestFinished } from "vitest";
import { childrenOf, isRunning, URXVTC, URXVTD } from "../daemon/daemon-rig.ts";

export const lines = (count: number, name = "line") =>
  Array.from({ length: count }, (_, at) => `${name} ${at}\r\n`).join("");

/** `urxvtd --keep`, and ways to upset it. */
export async function keepRig(options?: RigOptions, command = [URXVTD]) {
  const rig = await testRig(options);
  rig.env.RXVT_SOCKET = rig.path("socket");
  const keeper = rig.spawn([...command, "--keep"]);
  onTestFinished(() => keeper.stop("SIGTERM"));
  await until("the daemon", () => keeper.stdout.includes("listening") || !keeper.running);
  const client = (...words: string[]) => rig.output([URXVTC, ...words]);
  const windowProcess = () => childrenOf(keeper.pid).find(isRunning);

  /** Points `term` at the window that now has this title. */
  async function follow(term: TerminalWindow, title: string, on: Rig = rig) {
    const search = async () => Number((await on.run(["xdotool", "search", "--name", `^${title}$`])).stdout);
    const id = await until(`the window "${title}"`, search);
    return Object.assign(term, { id });
  }

  /** Returns once the next process serves clients. */
  async function kill(signal: NodeJS.Signals = "SIGKILL") {
    const pid = await until("the windows' process", windowProcess);
    process.kill(pid, signal);
    await until("its end", () => !isRunning(pid));
    await client("--list");
  }

  /** The paths of the keeper's snapshots. */
  const snapshots = () =>
    readdirSync(`/proc/${keeper.pid}/fd`)
      .map((fd) => `/proc/${keeper.pid}/fd/${fd}`)
      .filter((path) => /^\/memfd:urxvt-\d+\.snapshot/.test(readlinkSync(path)));

  /** Waits until the snapshots have all the output so far, and these texts. */
  const saved = (...texts: string[]) =>
    until("the snapshots", () => {
      const files = snapshots().map((path) => readFileSync(path));
      return files.every((file) => file[12] === 0) && texts.every((text) => files.some((file) => file.includes(text)));
    });

  const open = (title: string, { flags = [], ...rest }: OpenOptions = {}) =>
    rig.open({ command: [URXVTC], flags: ["-title", title, ...flags], ...rest });
  return { rig, keeper, client, windowProcess, follow, kill, snapshots, saved, open };
}
