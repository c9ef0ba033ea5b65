import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

test("a search takes letters from a dead key, and a paste with a newline without a question", async () => {
  const rig = await testRig();
  await rig.output(["setxkbmap", "de"]);
  const term = await rig.open();
  await term.feed(`Café 日本\r\n${"hay\r\n".repeat(100)}`);
  await rig.key("alt+s", "c", "a", "f", "dead_acute", "e");
  await rig.offer(" 日本\n");
  await term.click([3, 3], { button: 2 });
  await expect.poll(async () => (await term.colors([0, 5], 4))[0]).toBe("ffff00");
  await rig.key("Return");
  await expect.poll(() => rig.selection()).toBe("Café 日本");
  expect([term.sent(), term.stderr]).toEqual(["", ""]);
});

test("Shift-click moves the cursor of a real bash", async () => {
  const rig = await testRig();
  const term = await rig.open({ script: "PS1='$ ' exec bash --norc" });
  await expect.poll(() => term.text()).toBe("$");
  await rig.offer("a日本😀z");
  await term.click([3, 3], { button: 2 });
  await expect.poll(() => term.text()).toBe("$ a日本😀z");
  await term.click([0, 5], { holding: "shift" });
  await rig.type("X");
  await expect.poll(() => term.text()).toBe("$ a日X本😀z");
});

test("a paste of several lines waits for y", async () => {
  const rig = await testRig();
  const term = await rig.open();
  await rig.offer("one\ntwo");
  await term.click([3, 3], { button: 2 });
  await expect.poll(async () => (await term.colors([23, 60]))[0]).toBe("ffff00");
  expect(term.sent()).toBe("");
  await rig.key("y");
  await expect.poll(() => term.sent()).toBe("one\rtwo");
});
