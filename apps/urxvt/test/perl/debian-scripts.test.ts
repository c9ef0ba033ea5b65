import { execFileSync } from "node:child_process";
import { dirname } from "node:path";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

// Debian's own scripts, run where they lie: an outside test of the API.
const files = execFileSync("dpkg", ["-L", "rxvt-unicode"], { encoding: "utf8" }).split("\n");
const SCRIPTS = dirname(files.find((file) => file.endsWith("/perl/selection")));

async function withScripts(names, { resources = [], flags = [], ...options } = {}, rig = undefined) {
  rig ??= await testRig();
  const env = { URXVT_PERL_VERBOSITY: "3", ...options.env };
  const all = ["--perl-lib", SCRIPTS, "--perl-ext-common", names, ...flags];
  const term = await rig.open({ ...options, flags: all, resources, env });
  const lines = () => term.stderr.trimEnd().split("\n");
  for (const name of names.split(",")) await expect.poll(() => term.stderr).toContain(`${SCRIPTS}/${name}`);
  return { rig, term, warnings: () => lines().filter((line) => !line.includes("loading extension")) };
}

async function changes(term, action) {
  const before = await term.picture();
  await action();
  await expect.poll(async () => (await term.picture()).equals(before)).toBe(false);
}

/** Holds a menu open, and releases the button over a row. Rows below 0 count from the last. */
async function chooseFromMenu({ rig, term }, button, row) {
  const windows = await rig.x.children();
  await term.point([0, 40]);
  await rig.xdotool("keydown", "ctrl", "mousedown", button, "keyup", "ctrl");
  const menu = async () => {
    for (const id of await rig.x.children()) if (!windows.includes(id) && (await rig.x.isViewable(id))) return id;
  };
  await expect.poll(menu).toBeDefined();
  const { x, y, height } = await rig.x.box(await menu());
  const cell = await term.cellBox([0, 0]);
  await rig.xdotool("mousemove", x + 10, Math.round(y + (row < 0 ? height : 0) + (row + 0.5) * cell.height));
  await rig.xdotool("mouseup", button);
}

test("selection takes a whole URL beside wide characters", async () => {
  const { rig, term, warnings } = await withScripts("selection");
  await term.feed("😀日本 <http://example.org/a?b=1> now");
  await term.click([0, 14], { times: 2 });
  await expect.poll(() => rig.selection()).toBe("http://example.org/a?b=1");
  expect(warnings()).toEqual([]);
});

test("matcher underlines a URL and launches it", async () => {
  const rig = await testRig();
  const launcher = rig.write("launch", '#!/bin/sh\necho "$1" >"$HOME/launched"\n', 0o755);
  const { term, warnings } = await withScripts("matcher", { resources: [`url-launcher: ${launcher}`] }, rig);
  await term.feed("http://a.example/.x\r\nxttp://a.example/.x");
  const cell = async (row) => (await term.picture()).crop(await term.cellBox([row, 17]));
  await expect.poll(async () => (await cell(0)).equals(await cell(1))).toBe(false);
  await term.click([0, 9], { button: 2 });
  await expect.poll(() => rig.read("launched")).toBe("http://a.example/.x\n");
  expect(warnings()).toEqual([]);
});

test("searchable-scrollback finds a line in the history", async () => {
  const { rig, term, warnings } = await withScripts("searchable-scrollback");
  await term.feed(`Needle42\r\n${"hay\r\n".repeat(200)}`);
  await rig.key("alt+s");
  await rig.type("needle\\d+");
  await rig.key("shift+Return");
  await expect.poll(() => rig.selection()).toBe("Needle42");
  expect([term.sent(), warnings()]).toEqual(["", []]);
});

test("readline moves the cursor to a click", async () => {
  const { term, warnings } = await withScripts("readline");
  await term.feed("$ abcdef");
  await term.click([0, 5], { holding: "shift" });
  await expect.poll(() => term.sent()).toBe("\x1b[D".repeat(3));
  expect(warnings()).toEqual([]);
});

test("option-popup flips another script's toggle", async () => {
  const opened = await withScripts("option-popup,selection-autotransform", {
    resources: ["selection-autotransform.0: s/a/b/"],
  });
  const { rig, term, warnings } = opened;
  await term.feed("aa");
  await term.drag([0, 0], [0, 2]);
  await expect.poll(() => rig.selection()).toBe("ba");
  await chooseFromMenu(opened, 2, -3);
  await term.drag([0, 2], [0, 0]);
  await expect.poll(() => rig.selection()).toBe("aa");
  expect(warnings()).toEqual([]);
});

test("selection-popup uploads through selection-pastebin's entry", async () => {
  const opened = await withScripts("selection-popup,selection-pastebin", {
    resources: ["selection-pastebin.cmd: cp % ~/uploaded", "selection-pastebin.url: paste:%"],
  });
  const { rig, term, warnings } = opened;
  await term.feed("secret");
  await term.drag([0, 0], [0, 6]);
  await chooseFromMenu(opened, 3, -1);
  await expect.poll(() => rig.read("uploaded")).toBe("secret");
  await expect.poll(() => rig.selection()).toBe("paste:5ebe2294ecd0e0f08eab7690d2a6ee69.txt");
  expect(warnings()).toEqual([]);
});

test("kuake shows and hides the window", async () => {
  const { rig, term, warnings } = await withScripts("kuake", { hidden: true });
  await term.sync();
  for (const viewable of [false, true, false]) {
    await expect.poll(() => term.isViewable()).toBe(viewable);
    await rig.key("F10");
  }
  expect(warnings()).toEqual([]);
});

test("tabbed opens a tab and routes keys", async () => {
  const rig = await testRig();
  const SHELL = rig.write("shell", '#!/bin/sh\nstty raw; echo up >"$HOME/up"; exec cat >"$HOME/two"\n', 0o755);
  const { term, warnings } = await withScripts("tabbed", { env: { SHELL }, focus: false }, rig);
  await term.point([5, 5]);
  await rig.key("a", "shift+Down");
  await expect.poll(() => rig.read("up")).toBe("up\n");
  await rig.key("b", "shift+Left");
  await rig.key("c");
  await expect.poll(() => [term.sent(), rig.read("two")]).toEqual(["ac", "b"]);
  expect(warnings()).toEqual([]);
});

test("keys that were queued behind a switch of tabs go to the new tab", async () => {
  const rig = await testRig();
  const SHELL = rig.write("shell", '#!/bin/sh\nstty raw; exec cat >"$HOME/tab$(ls "$HOME" | grep -c ^tab)"\n', 0o755);
  const { term } = await withScripts("tabbed", { env: { SHELL }, focus: false }, rig);
  await term.point([5, 5]);
  const typed = () => [term.sent(), rig.read("tab0"), rig.read("tab1")];
  for (const [key, expected] of [
    ["b", ["", "b"]],
    ["c", ["", "b", "c"]],
  ]) {
    await rig.key("shift+Down", key);
    await expect.poll(() => typed().slice(0, expected.length)).toEqual(expected);
  }
  term.program.process.kill("SIGSTOP");
  await rig.key("shift+Left", "d", "shift+Left", "e", "shift+Right", "shift+Right", "f", "shift+Right", "g");
  term.program.process.kill("SIGCONT");
  await expect.poll(typed).toEqual(["eg", "bd", "cf"]);
  await rig.key("h");
  await expect.poll(typed).toEqual(["egh", "bd", "cf"]);
});

test("digital-clock ticks", async () => {
  const { term, warnings } = await withScripts("digital-clock");
  for (let tick = 0; tick < 2; tick++) await changes(term, () => {});
  expect(warnings()).toEqual([]);
});

test("block-graphics-to-ascii rewrites output", async () => {
  const { term } = await withScripts("block-graphics-to-ascii");
  await term.feed("┌─┐│");
  expect(await term.text()).toBe("+-+|");
});

test("confirm-paste holds a paste until it is confirmed", async () => {
  const { rig, term, warnings } = await withScripts("confirm-paste");
  await rig.offer("one\ntwo");
  await rig.key("shift+Insert");
  await expect.poll(() => term.colors([23, 70])).toEqual(["ffff00"]);
  expect(term.sent()).toBe("");
  await rig.key("y");
  await expect.poll(() => term.sent()).toBe("one\rtwo");
  expect(warnings()).toEqual([]);
});

test("overlay-osc shows a box and takes it away in time", async () => {
  const { term, warnings } = await withScripts("overlay-osc");
  await term.feed("\x1b]777;overlay;simple;id;99;5;5;t;a b\x07");
  await expect.poll(() => term.colors([6, 7])).toEqual(["ffff00"]);
  await term.feed("\x1b]777;overlay;timeout;id;0.01\x07");
  await expect.poll(() => term.colors([6, 7])).toEqual(["ffffff"]);
  expect(warnings()).toEqual([]);
});

test("font-size enlarges the font", async () => {
  const { rig, term, warnings } = await withScripts("font-size", { resources: ["keysym.F2: font-size:increase"] });
  const { height } = await term.cellBox([0, 0]);
  await rig.key("F2", "F2");
  await expect.poll(async () => (await term.cellBox([0, 0])).height).toBeGreaterThan(height);
  expect(warnings()).toEqual([]);
});

test("no Perl starts unless a script is enabled", async () => {
  const rig = await testRig();
  rig.write("bin/perl", '#!/bin/sh\necho started >"$HOME/perl"\n', 0o755);
  const term = await rig.open({ flags: ["-pe", "matcher"], env: { PATH: `${rig.path("bin")}:${process.env.PATH}` } });
  await term.feed("http://example.org/");
  expect([rig.read("perl"), term.stderr]).toEqual(["", ""]);
});
