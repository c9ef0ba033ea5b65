import { existsSync, readdirSync, readFileSync } from "node:fs";
import { executable, type OpenOptions, until } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";

export const URXVTD = executable("urxvtd");
export const URXVTC = executable("urxvtc");

/** A rig whose programs meet on a socket in its home folder. */
export async function socketRig() {
  const rig = await testRig();
  const socket = rig.path("socket");
  rig.env.RXVT_SOCKET = socket;
  const open = (options: OpenOptions = {}) => rig.open({ command: [URXVTC], ...options });
  return { rig, socket, open };
}

export async function daemonRig(command = [URXVTD]) {
  const { rig, socket, open } = await socketRig();
  const daemon = rig.spawn(command);
  await until("the daemon", () => `${daemon.stdout}${daemon.stderr}`.includes("listening") || !daemon.running);
  return { rig, socket, open, daemon };
}

/** Zombies too. */
export function childrenOf(pid: number): number[] {
  return readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name) && statusOf(Number(name)).includes(`\nPPid:\t${pid}\n`))
    .map(Number);
}

export function isRunning(pid: number): boolean {
  return existsSync(`/proc/${pid}`) && !/State:\tZ/.test(statusOf(pid));
}

function statusOf(pid: number): string {
  try {
    return readFileSync(`/proc/${pid}/status`, "utf8");
  } catch {
    return "";
  }
}
