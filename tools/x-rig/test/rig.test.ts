import { existsSync } from "node:fs";
import { Rig } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

test.each([undefined, "openbox", "i3"])("drives a terminal under the window manager %s", async (windowManager) => {
  const rig = await testRig({ windowManager });
  const term = await rig.open({ command: ["/usr/bin/urxvt"], flags: ["-bg", "#102030", "-title", "probe"] });

  await term.feed("hello world\r\n\x1b[48;5;196m  \x1b[m");
  expect(await term.text()).toBe("hello world");
  expect(await term.ask("\x1b[5n\x1b[6n")).toBe("\x1b[0n\x1b[2;3R");
  expect(await term.property("WM_NAME")).toBe('"probe"');
  await expect.poll(() => term.colors([1, 0], 2)).toEqual(["ff0000"]);
  expect(await term.colors([5, 5])).toEqual(["102030"]);

  await term.click([0, 7], { times: 2 });
  await expect.poll(() => rig.selection()).toBe("world");

  term.forgetSent();
  await rig.offer("pasted é");
  await rig.key("Up", "shift+Insert");
  await expect.poll(() => term.sent()).toBe("\x1b[Apasted é");
  expect((await term.screen({ history: true }))[0]).toBe("hello world");
});

test("reads pixels at depth 16", async () => {
  const rig = await testRig({ depth: 16, screens: ["33x20"] });
  await rig.output(["xsetroot", "-solid", "#ff00ff"]);
  expect((await rig.picture()).colors()).toEqual(["ff00ff"]);
});

test("closing ends its programs and removes the home folder", async () => {
  const rig = await Rig.start();
  const sleeper = rig.spawn(["sleep", "1000"]);
  await rig.close();
  expect([sleeper.running, rig.server.running, existsSync(rig.home)]).toEqual([false, false, false]);
});

test("a script runs in the home folder", async () => {
  const rig = await testRig();
  await rig.open({ command: ["/usr/bin/urxvt"], script: "pwd >where; cat" });
  await expect.poll(() => rig.read("where")).toBe(`${rig.home}\n`);
});

test("two rigs keep their atoms apart", async () => {
  const [first, second] = [await testRig(), await testRig()];
  await second.x.request("InternAtom", false, "ONLY_HERE");
  for (const rig of [first, second]) {
    await rig.output(["xprop", "-root", "-f", "PROBE", "8s", "-set", "PROBE", rig.display]);
    expect(`${await rig.x.property(rig.x.root, "PROBE")}`).toBe(rig.display);
  }
});
