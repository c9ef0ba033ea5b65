import { setTimeout as sleep } from "node:timers/promises";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import fc from "fast-check";
import { expect, test } from "vitest";
import { URXVTC } from "../daemon/daemon-rig.ts";
import { keepRig } from "./keep-rig.ts";

const { FUZZ_SEED = "1", FUZZ_SECONDS } = process.env;
const KILLS = FUZZ_SECONDS ? 50 : 8;
const BUILD =
  'n=0; until [ -e stop ]; do n=$((n+1)); echo "compiling $n" || exit; sleep 0.01; done; echo built; exec cat';

test("vim and a build outlive kills at random moments, and their X server", { timeout: 300_000 }, async () => {
  const { rig, open, client, follow, windowProcess, keeper } = await keepRig();
  const build = await open("build", { script: BUILD });
  const vim = await open("vim", { script: "exec vim -u NONE -N -n +startinsert text" });
  await rig.type("before");
  await expect.poll(() => vim.text()).toContain("before");

  const kill = fc.tuple(fc.nat(700), fc.constantFrom("SIGKILL", "SIGKILL", "SIGSEGV", "SIGABRT", "SIGTERM"));
  for (const [delay, signal] of fc.sample(kill, { seed: Number(FUZZ_SEED), numRuns: KILLS })) {
    // Every other kill comes while the windows are on their way back.
    if (delay % 2) await client("--list");
    await sleep(delay);
    const pid = windowProcess();
    if (pid) process.kill(pid, signal);
  }
  await expect.poll(async () => (await rig.run([URXVTC, "--restart"])).status).toBe(0);
  await rig.server.stop("SIGTERM");
  await expect.poll(() => client("--list")).toMatch(/^1 +detached .* build\n2 +detached .* vim\n$/);

  const other = await testRig();
  rig.env.DISPLAY = other.display;
  await client("--attach");
  await Promise.all([follow(build, "build"), (await follow(vim, "vim")).focus()]);
  await rig.type(" after");
  await expect.poll(() => vim.text()).toMatch(/^before after\n~/);
  await rig.key("Escape", "Z", "Z");
  await expect.poll(() => rig.read("text")).toBe("before after\n");
  rig.write("stop", "");
  await expect.poll(() => build.text()).toMatch(/compiling \d+\nbuilt$/);
  expect(keeper.stderr).not.toMatch(/internal error|without its extensions|snapshot/);
});
