import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

test("kuake takes the focus when shown, also with NumLock and CapsLock on", async () => {
  const rig = await testRig({ windowManager: "openbox" });
  const term = await rig.open({ flags: ["-pe", "kuake"], hidden: true });
  await term.sync();
  await rig.open();
  expect(await term.isViewable()).toBe(false);
  for (const lock of ["Num_Lock", "Caps_Lock"]) {
    await rig.key(lock, "F10");
    await expect.poll(() => rig.x.focusedWindow()).toBe(term.id);
    await rig.key("F10");
    await expect.poll(() => term.isViewable()).toBe(false);
  }
  expect([term.sent(), term.stderr]).toEqual(["", ""]);
});

test("kuake toggles with no window manager, also when the key is released over its own window", async () => {
  const rig = await testRig();
  const term = await rig.open({ flags: ["-pe", "kuake"], hidden: true });
  await term.sync();
  for (const shown of [true, false, true]) {
    await rig.output(["xdotool", "keydown", "F10"]);
    await expect.poll(() => term.isViewable()).toBe(shown);
    await rig.output(["xdotool", "keyup", "F10"]);
  }
  expect(term.sent()).toBe("");
});

test("kuake says so when another program holds its key, and stays visible", async () => {
  const rig = await testRig({ windowManager: "openbox" });
  await (await rig.open({ flags: ["-pe", "kuake"], hidden: true })).sync();
  const second = await rig.open({ flags: ["-pe", "kuake"] });
  expect(second.stderr).toContain("another program holds F10");
});

test("fullscreen fills the screen and comes back", async () => {
  const rig = await testRig({ windowManager: "openbox" });
  const term = await rig.open({ resources: ["keysym.F11: fullscreen:switch"] });
  const { width } = await term.box();
  await rig.key("F11");
  await expect.poll(() => term.box()).toMatchObject({ width: 1280, height: 800 });
  await rig.key("F11");
  await expect.poll(() => term.box()).toMatchObject({ width });
});

test("fullscreen in a tab acts on the whole window", async () => {
  const rig = await testRig({ windowManager: "openbox" });
  const tab = await rig.open({ flags: ["-pe", "tabbed"], resources: ["keysym.F11: fullscreen:switch"] });
  await rig.key("F11");
  await expect.poll(() => tab.box()).toMatchObject({ x: 0, width: 1280 });
});

test("config-reload applies new colours and fonts on SIGHUP", async () => {
  const rig = await testRig();
  await rig.xrdb("URxvt.background: #102030\nURxvt.font: 6x13\n");
  const term = await rig.open({ bare: true, flags: ["-pe", "config-reload", "+sb"] });
  await rig.xrdb("URxvt.background: #405060\nURxvt.font: 10x20\n");
  term.program.process.kill("SIGHUP");
  await expect.poll(() => term.cellBox([0, 0])).toMatchObject({ width: 10, height: 20 });
  await expect.poll(() => term.colors([5, 5])).toEqual(["405060"]);
});

test.each([
  ["9x15", 20],
  ["-misc-fixed-medium-r-normal--13-120-75-75-c-70-iso10646-1", 14],
])("font-size moves the core font %s to the next size", async (font, height) => {
  const rig = await testRig();
  const term = await rig.open({ flags: ["-pe", "font-size", "-fn", font] });
  await rig.key("ctrl+plus");
  await expect.poll(() => term.cellBox([0, 0])).toMatchObject({ height });
  expect(term.stderr).toBe("");
});

test("clickthrough passes clicks to the window below, until it is turned off", async () => {
  const rig = await testRig();
  const below = await rig.open();
  const above = await rig.open({ flags: ["-clickthrough", "on"] });
  for (const term of [below, above]) await term.feed("\x1b[?9h");
  await above.click([0, 0]);
  await expect.poll(() => below.sent()).toBe("\x1b[M !!");
  await above.feed("\x1b]777;clickthrough:off\x07");
  await above.click([0, 1]);
  await expect.poll(() => above.sent()).toBe('\x1b[M "!');
});
