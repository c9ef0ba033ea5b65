import { readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import type { Rig } from "@urxvt-ts/x-rig";
import { expect, test } from "vitest";
import { encode } from "../../src/ipc/wire.ts";
import { childrenOf, daemonRig } from "./daemon-rig.ts";
import { exchange, SUCCESS } from "./fake-daemon.ts";

const LOOKS = [
  [],
  ["-depth", "32", "-bg", "[50]red"],
  ["-fn", "fixed", "--scrollstyle", "next"],
  ["-pe", "matcher,digital-clock", "-fade", "20", "--pointerBlank"],
  ["-pe", "tabbed"],
];

/** Draws, and ends only once the terminal has answered a query. */
const SCRIPT = String.raw`stty raw; printf '\033[1;4mhello 日本\033[5n'; head -c 1`;

const NOTE_TERMINAL = "globalThis.noted.push(new WeakRef(term))";
const COUNT_TERMINALS = `globalThis.noted = [];
  self.on({ bell: () => self.tt_write(String(noted.filter((each) => each.deref()).length)) })`;

/** How many resources of each type the client that owns `window` holds in the server. */
async function serverResources(rig: Rig, window: number) {
  const extension = await rig.x.request("require", "res");
  const counts = await promisify(extension.QueryClientResources)(window);
  const named = counts.map(async ({ resourceType, count }) => [
    await rig.x.request("GetAtomName", resourceType),
    count,
  ]);
  return Object.fromEntries(await Promise.all(named));
}

test("500 windows that come and go leave no descriptor, X resource, zombie or object", {
  timeout: 300_000,
}, async () => {
  const { rig, socket, open, daemon } = await daemonRig();
  const resident = await open({ flags: ["--perl-eval", COUNT_TERMINALS] });
  const environment = Object.entries(rig.env).flatMap(([name, value]) => ["ENV", `${name}=${value}`]);
  const cycle = async (rounds: number) => {
    for (let round = 0; round < rounds; round++) {
      for (const flags of LOOKS) {
        const args = ["urxvt", ...flags, "--perl-eval", NOTE_TERMINAL, "-e", "sh", "-c", SCRIPT].flatMap((word) => [
          "ARG",
          word,
        ]);
        expect(await exchange(socket, encode(["NEW", ...environment, ...args, "END"]))).toEqual(SUCCESS);
      }
    }
  };
  const local = async () => ({
    descriptors: readdirSync(`/proc/${daemon.pid}/fd`).length,
    children: childrenOf(daemon.pid).length,
    windows: (await rig.x.children()).length,
  });
  const before = await local();
  // The first of each kind fills the display's caches.
  await cycle(4);
  await expect.poll(local).toEqual(before);
  await resident.sync();
  const resources = await serverResources(rig, resident.id);
  await cycle(100);
  await expect.poll(local).toEqual(before);
  await expect.poll(() => serverResources(rig, resident.id)).toEqual(resources);
  // The daemon collects after a run of closings and a pause. A stall in mid-run leaves the rest to the next time.
  const uncollected = async () => {
    await cycle(4);
    await sleep(1500);
    return resident.ask("\x07");
  };
  await expect.poll(uncollected, { timeout: 60_000 }).toBe("0");
  expect([resources.WINDOW > 0, daemon.stderr]).toEqual([true, ""]);
});

test("a window takes no further descriptor when it begins to draw", async () => {
  const { rig, open, daemon } = await daemonRig();
  const term = await open({ flags: ["-pe", "kuake"], hidden: true });
  const descriptors = () => readdirSync(`/proc/${daemon.pid}/fd`).length;
  await term.sync();
  const before = descriptors();
  await rig.key("F10");
  await expect.poll(() => term.isViewable()).toBe(true);
  await term.feed("a frame of a long run has to wait\r\n".repeat(2000));
  await expect.poll(descriptors).toBeLessThanOrEqual(before);
});
