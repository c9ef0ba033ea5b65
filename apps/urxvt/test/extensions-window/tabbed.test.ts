import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

/** Each further tab runs a shell that titles itself and records what it is sent. */
async function openTabbed(options) {
  const rig = await testRig(options);
  const SHELL = rig.write(
    "shell",
    "#!/bin/sh\nstty raw; printf '\\033]2;second\\007'; exec cat >\"$HOME/two\"\n",
    0o755,
  );
  const script = "stty size >size; printf '\\033]2;first\\007'; stty raw; exec cat >one";
  const tab = await rig.open({ flags: ["-pe", "tabbed"], script, env: { SHELL }, focus: false });
  const tree = await rig.output(["xwininfo", "-tree", "-id", `${tab.id}`]);
  const container = Number(/Parent window id: (\w+)/.exec(tree)[1]);
  const title = () => rig.output(["xdotool", "getwindowname", `${container}`]).then((name) => name.trim());
  await expect.poll(title).toBe("first");
  return { rig, tab, container, title };
}

test.each(["openbox", "i3"])("under %s, keys go to the current tab wherever the pointer is", async (windowManager) => {
  const { rig, tab, container, title } = await openTabbed({ windowManager });
  // A layout with the dead key: xdotool would bind a spare key for too short a time on a busy machine.
  await rig.output(["setxkbmap", "de"]);
  await expect.poll(() => rig.x.focusedWindow()).toBe(container);
  await rig.xdotool("mousemove", 1270, 790);
  await rig.key("a", "shift+Down");
  await expect.poll(title).toBe("second");
  await rig.key("dead_acute", "e", "shift+Left");
  await expect.poll(title).toBe("first");
  await rig.key("c");
  await expect.poll(() => [rig.read("one"), rig.read("two")]).toEqual(["ac", "é"]);
  expect(tab.stderr).toBe("");
});

test("the tab has the size asked for, below the bar, and follows the window", async () => {
  const { rig, tab, container } = await openTabbed({ windowManager: "openbox" });
  const { width, height } = await tab.cellBox([0, 0]);
  await expect.poll(() => tab.box()).toMatchObject({ width: 80 * width, height: 24 * height });
  expect(rig.read("size")).toBe("24 80\n");
  expect((await tab.box()).y - (await rig.x.box(container)).y).toBe(height);
  await rig.xdotool("windowsize", container, 50 * width, 11 * height);
  await expect.poll(() => tab.box()).toMatchObject({ width: 50 * width, height: 10 * height });
});

test("a tab that asks for a size takes the window along", async () => {
  const { rig, tab, container } = await openTabbed({ windowManager: "openbox" });
  const { width, height } = await tab.cellBox([0, 0]);
  await tab.write("\x1b[8;10;50t");
  await expect.poll(() => rig.x.box(container)).toMatchObject({ width: 50 * width, height: 11 * height });
  await expect.poll(async () => (await tab.screen()).length).toBe(10);
});

test("a larger font in a tab keeps its rows and columns, and enlarges the window", async () => {
  const { rig, tab, container } = await openTabbed({ windowManager: "openbox" });
  const bar = (await tab.cellBox([0, 0])).height;
  await tab.write("\x1b]710;10x20\x07");
  await expect.poll(() => rig.x.box(container)).toMatchObject({ width: 80 * 10, height: 24 * 20 + bar });
  await expect.poll(async () => (await tab.screen()).length).toBe(24);
});

test("closing the window ends the process with all its tabs", async () => {
  const { rig, tab, container, title } = await openTabbed({ windowManager: "openbox" });
  await expect.poll(() => rig.x.focusedWindow()).toBe(container);
  await rig.key("shift+Down");
  await expect.poll(title).toBe("second");
  await rig.key("alt+F4");
  expect(await tab.program.outcome()).toMatchObject({ status: 0, stderr: "" });
});

test("keys typed right after a switch reach the new tab, though the pointer is in the old one", async () => {
  const { rig, tab, container } = await openTabbed({ windowManager: "openbox" });
  await expect.poll(() => rig.x.focusedWindow()).toBe(container);
  await tab.point([5, 5]);
  await rig.xdotool("key", "--delay", 0, "a", "shift+Down", "b", "shift+Left", "c", "shift+Left", "d");
  await expect.poll(() => [rig.read("one"), rig.read("two")]).toEqual(["ac", "bd"]);
});

test("under i3, a window that opens beside the tabs gets the keys", async () => {
  const { rig, container, title } = await openTabbed({ windowManager: "i3" });
  await expect.poll(() => rig.x.focusedWindow()).toBe(container);
  await rig.key("shift+Down");
  await expect.poll(title).toBe("second");
  const other = await rig.open({ focus: false });
  await expect.poll(() => rig.x.focusedWindow()).toBe(other.id);
});

test("switching between tabs of different fonts keeps the window's size", async () => {
  const { rig, tab, container, title } = await openTabbed({ windowManager: "openbox" });
  await expect.poll(() => rig.x.focusedWindow()).toBe(container);
  await tab.write("\x1b]710;10x20\x07");
  await expect.poll(() => rig.x.box(container)).toMatchObject({ width: 80 * 10 });
  const before = await rig.x.box(container);
  for (const [key, expected] of [
    ["shift+Down", "second"],
    ["shift+Left", "first"],
    ["shift+Left", "second"],
    ["shift+Left", "first"],
  ]) {
    await rig.key(key);
    await expect.poll(title).toBe(expected);
  }
  expect(await rig.x.box(container)).toEqual(before);
});

test("under i3, a larger font leaves the tab inside its tile", async () => {
  const { tab } = await openTabbed({ windowManager: "i3" });
  const [before, rows] = [await tab.box(), (await tab.screen()).length];
  await tab.write("\x1b]710;xft:DejaVu Sans Mono:pixelsize=30\x07");
  await expect.poll(async () => (await tab.screen()).length).toBeLessThan(rows);
  await expect.poll(() => tab.box()).toEqual(before);
});

test("a hidden tab that asks to be moved and shown moves the window, and stays hidden", async () => {
  const { rig, tab, container, title } = await openTabbed({});
  await rig.xdotool("windowfocus", container);
  await rig.key("shift+Down");
  await expect.poll(title).toBe("second");
  await tab.write("\x1b[1t\x1b[3;50;60t");
  await expect.poll(() => rig.x.box(container)).toMatchObject({ x: 50, y: 60 });
  expect(await tab.isViewable()).toBe(false);
});
