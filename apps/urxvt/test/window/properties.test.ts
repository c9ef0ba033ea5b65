import type { Rig, TerminalWindow } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

const xprop = (term: TerminalWindow, name: string) => term.rig.output(["xprop", "-id", `${term.id}`, name]);
const xwininfo = (term: TerminalWindow) => term.rig.output(["xwininfo", "-id", `${term.id}`]);
const isTopLevel = async (rig: Rig, term: TerminalWindow) => (await rig.x.children()).includes(term.id);

test("the window says who it is", async () => {
  const term = await (await testRig()).open({ flags: ["-name", "mail", "-title", "café", "-n", "small"] });
  expect(await term.property("WM_CLASS")).toBe('"mail", "URxvt"');
  expect(await xprop(term, "WM_NAME")).toBe('WM_NAME(STRING) = "café"\n');
  expect(await term.property("_NET_WM_ICON_NAME")).toBe('"small"');
  expect(await term.property("_NET_WM_PID")).toBe(`${term.program.pid}`);
  expect(await term.property("WM_COMMAND")).toContain('"-name", "mail"');
});

test("a title beyond Latin-1 reaches old and new window managers", async () => {
  const term = await (await testRig()).open();
  await term.feed("\x1b]2;é 日本 😀\x07");
  await expect.poll(() => xprop(term, "WM_NAME")).toBe('WM_NAME(COMPOUND_TEXT) = "é 日本 😀"\n');
  expect(await term.property("_NET_WM_NAME")).toBe('"é 日本 😀"');
});

test("OSC 3 sets and deletes a property", async () => {
  const term = await (await testRig()).open({ flags: ["-insecure"] });
  expect(await term.ask("\x1b]3;COLOUR=red\x07\x1b]3;?COLOUR\x07")).toContain("red");
  await term.feed("\x1b]3;COLOUR\x07");
  await expect.poll(() => term.property("COLOUR")).toBe("not found.");
});

test("the close button ends the terminal", async () => {
  const rig = await testRig({ windowManager: "openbox" });
  const term = await rig.open();
  await rig.output(["wmctrl", "-i", "-c", `${term.id}`]);
  expect(await term.program.exited).toBe(0);
  expect(term.stderr).toBe("");
});

test("borderLess drops the decorations and stays managed", async () => {
  const rig = await testRig({ windowManager: "openbox" });
  const term = await rig.open({ flags: ["-bl"] });
  expect(await term.property("_NET_FRAME_EXTENTS")).toBe("0, 0, 0, 0");
  expect(await isTopLevel(rig, term)).toBe(false);
});

test("borderLess bypasses a window manager that might not know the hint", async () => {
  const term = await (await testRig()).open({ flags: ["-bl"] });
  expect(await xwininfo(term)).toContain("Override Redirect State: yes");
});

test("override-redirect bypasses the window manager", async () => {
  const rig = await testRig({ windowManager: "i3" });
  const term = await rig.open({ flags: ["-override-redirect", "-geometry", "10x2+50+60"] });
  expect(await isTopLevel(rig, term)).toBe(true);
  expect(await term.box()).toMatchObject({ x: 50, y: 60 });
});

test("transient-for names another window", async () => {
  const rig = await testRig();
  const owner = await rig.open();
  const term = await rig.open({ resources: [`transient-for: ${owner.id}`] });
  expect(await term.property("WM_TRANSIENT_FOR")).toBe(`window id # 0x${owner.id.toString(16)}`);
});

test("-iconic starts iconified, and the program runs meanwhile", async () => {
  const rig = await testRig({ windowManager: "openbox" });
  const term = await rig.open({ flags: ["-iconic"], hidden: true });
  await expect.poll(() => xprop(term, "WM_STATE")).toContain("Iconic");
  await term.feed("\x1b[41m \x1b[m");
  await rig.xdotool("windowactivate", term.id);
  await expect.poll(() => term.colors([0, 0])).toEqual(["cd0000"]);
});

test("-dockapp goes into the dock", async () => {
  const rig = await testRig({ windowManager: "openbox" });
  const term = await rig.open({ flags: ["-dockapp", "-geometry", "8x3"], focus: false });
  expect(await isTopLevel(rig, term)).toBe(false);
  expect(await rig.output(["xprop", "-root", "_NET_CLIENT_LIST"])).not.toContain(term.id.toString(16));
});

test("a bell makes the window urgent until it gets the focus", async () => {
  const rig = await testRig();
  const term = await rig.open({ resources: ["urgentOnBell: true"] });
  await rig.open({ flags: ["-geometry", "10x2-0-0"] });
  await term.feed("\x07");
  await expect.poll(() => xprop(term, "WM_HINTS")).toContain("urgency");
  await term.focus();
  await expect.poll(() => xprop(term, "WM_HINTS")).not.toContain("urgency");
});

test("depth and visual choose the visual", async () => {
  const rig = await testRig();
  const deep = await xwininfo(await rig.open({ flags: ["-depth", "32"] }));
  expect(deep).toContain("Depth: 32");
  const visual = /Visual: (\w+)/.exec(deep)?.[1] ?? "";
  expect(await xwininfo(await rig.open({ flags: ["-visual", visual, "-depth", "24"] }))).toContain(`Visual: ${visual}`);
});

test("a depth that the screen lacks costs a warning", async () => {
  const term = await (await testRig()).open({ flags: ["-depth", "30"] });
  expect(await xwininfo(term)).toContain("Depth: 24");
  expect(term.stderr).toBe("urxvt: depth: the screen has no visual of depth 30; using 24\n");
});

test("iconFile becomes the window's icon, scaled down if it is large", async () => {
  const rig = await testRig();
  await rig.output(["convert", "-size", "2x1", "xc:#10203080", "small.png"]);
  await rig.output(["convert", "-size", "1024x512", "xc:red", "large.xpm"]);
  const icon = async (file: string) => {
    const { id } = await rig.open({ flags: ["-icon", file] });
    return [...new Uint32Array(Uint8Array.from(await rig.x.property(id, "_NET_WM_ICON")).buffer)];
  };
  expect(await icon("small.png")).toEqual([2, 1, 0x80102030, 0x80102030]);
  expect([...new Set(await icon("~/large.xpm"))]).toEqual([256, 128, 0xffff0000]);
  const { stderr } = await rig.open({ flags: ["-icon", "none.png"] });
  expect(stderr).toBe(`urxvt: iconFile: cannot read image "${rig.path("none.png")}": no such file or directory\n`);
});

test("mapAlert brings an iconified window back on a bell", async () => {
  const rig = await testRig({ windowManager: "openbox" });
  const term = await rig.open({ flags: ["-iconic"], resources: ["mapAlert: true"], hidden: true });
  await expect.poll(() => xprop(term, "WM_STATE")).toContain("Iconic");
  await term.feed("\x07");
  await expect.poll(() => term.isViewable()).toBe(true);
});
