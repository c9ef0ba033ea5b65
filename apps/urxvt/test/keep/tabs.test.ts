import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";
import { URXVTC } from "../daemon/daemon-rig.ts";
import { keepRig } from "./keep-rig.ts";

/** Each tab's shell numbers itself, and notes its size with each line that it reads. */
const SHELL = String.raw`#!/bin/sh
echo >>count; n=$(wc -l <count); printf "\033]2;tab$n\007"
while read line; do echo "$n $line $(stty size)" >>typed; done`;

test.each([
  ["tabbed", "openbox"],
  ["tabbedex", undefined],
] as const)("the tabs of %s come back in their order and size, under %s", async (extension, windowManager) => {
  const { rig, client, kill, saved } = await keepRig({ windowManager });
  rig.env.SHELL = rig.write("shell", SHELL, 0o755);
  await client("-pe", extension, "-geometry", "60x15+0+0");
  const focus = async (title: string) => {
    await rig.xdotool("search", "--sync", "--onlyvisible", "--name", title, "windowfocus", "--sync");
    await rig.xdotool("mousemove", 100, 100);
  };
  await focus("tab1");
  for (const title of ["tab2", "tab3"]) {
    await rig.key("shift+Down");
    await expect.poll(() => client("--list")).toContain(title);
  }
  await rig.key("ctrl+Left");

  /** Types in the current tab, and then in each of the others from left to right. */
  const tour = async () => {
    rig.write("typed", "");
    await focus("tab3");
    for (const count of [1, 2, 3]) {
      await rig.type("hi\n");
      await expect.poll(() => rig.read("typed").split("\n")).toHaveLength(count + 1);
      await rig.key("shift+Right");
    }
    return rig.read("typed");
  };
  const before = await tour();
  expect(before).toMatch(/^3 hi (1\d 60)\n2 hi \1\n1 hi \1\n$/);
  await saved(String.raw`{\"index\":1,\"current\":true`, String.raw`{\"index\":0,\"current\":false`);
  await kill();
  expect(await tour()).toBe(before);
  await client("--restart");
  expect(await tour()).toBe(before);

  await rig.server.stop("SIGTERM");
  await expect.poll(() => client("--list")).toMatch(/^(\d +detached .* tab\d\n){3}$/);
  rig.env.DISPLAY = (await testRig()).display;
  await rig.output([URXVTC, "--attach"]);
  expect([await tour(), rig.read("count")]).toEqual([before, "\n\n\n"]);
});
