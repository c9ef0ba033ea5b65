import { setTimeout as sleep } from "node:timers/promises";
import type { Rig } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";
import { daemonRig, URXVTC } from "../daemon/daemon-rig.ts";

/** Longer than a selection's owner may take, and than an extension may run. */
const PAUSE_MS = 5500;

async function whileGrabbed<Result>(rig: Rig, work: () => Promise<Result>): Promise<Result> {
  rig.x.client.GrabServer();
  await rig.x.focusedWindow();
  try {
    return await work();
  } finally {
    rig.x.client.UngrabServer();
  }
}

test("a long grab delays a colour, a paste and an extension's call, and spoils none", async () => {
  const rig = await testRig();
  const ask = 'self.on({ bell() { self.tt_write(self.XGetAtomName(self.XInternAtom("A_NEW_ATOM"))) } })';
  const [colours, asker] = [await rig.open(), await rig.open({ flags: ["--perl-eval", ask] })];
  const paster = await rig.open({ flags: ["--perl-eval", 'self.on({ key_release() { self.tt_write("|") } })'] });
  const owner = await rig.offer("text");
  process.kill(owner.pid, "SIGSTOP");
  await paster.click([0, 0], { button: 2 });
  await rig.key("Shift_L");
  await expect.poll(() => paster.sent()).toBe("|");
  await whileGrabbed(rig, async () => {
    process.kill(owner.pid, "SIGCONT");
    await colours.write("\x1b]11;SteelBlue\x07\x1b]11;?\x07");
    await asker.write("\x07");
    await sleep(PAUSE_MS);
  });
  await expect.poll(() => colours.sent()).toBe("\x1b]11;rgb:4646/8282/b4b4\x07");
  await expect.poll(() => asker.sent()).toBe("A_NEW_ATOM");
  await expect.poll(() => paster.sent()).toBe("|text");
  expect(rig.log).not.toContain("urxvt:");
});

test("urxvtc waits for a paused display, while the daemon serves another", async () => {
  const { rig, socket, open } = await daemonRig();
  const paused = await testRig();
  const env = { RXVT_SOCKET: socket };
  await paused.open({ command: [URXVTC], env });
  const working = await open();
  const client = await whileGrabbed(paused, async () => {
    const waiting = paused.spawn([URXVTC, "-pe", "font-size", "-e", "touch", "opened"], { env });
    await open({ focus: false });
    await rig.type("ok");
    await expect.poll(() => working.sent()).toBe("ok");
    expect(waiting.running).toBe(true);
    return waiting;
  });
  expect(await client.outcome()).toMatchObject({ status: 0, stderr: "" });
});
