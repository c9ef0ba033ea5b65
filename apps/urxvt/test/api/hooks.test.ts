import * as api from "@urxvt-ts/api";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";
import { openProbe } from "./probe.ts";

const COMMON = ["type", "send_event", "serial"];
const POINTER = [...COMMON, "window", "root", "subwindow", "time", "x", "y", "x_root", "y_root", "state", "row", "col"];
const withFields = (names: string[], values: object) =>
  expect.objectContaining({ ...Object.fromEntries(names.map((name) => [name, expect.anything()])), ...values });

test("the hooks of a life come in order, with the child's pid and wait status", async () => {
  const rig = await testRig();
  const hooks = ["attach", "init", "reset", "child_start", "start", "map_notify", "child_exit", "destroy"];
  rig.write(
    ".urxvt/ext/life.js",
    `export default (self) => Object.fromEntries(${JSON.stringify(hooks)}.map((hook) => ["on_" + hook, (value) =>
      self.urxvt.log([hook, self.mapped, typeof value === "number" ? value : ""].join(" ").trim())]));`,
  );
  const term = await rig.open({ flags: ["-pe", "life"], script: "echo $$ >pid; read line; exit 3" });
  await rig.key("Return");
  expect((await term.program.outcome()).stderr.split("\n")).toEqual([
    ...["attach false", "init false", "reset false", `child_start false ${rig.read("pid").trim()}`, "start false"],
    ...["map_notify true", "child_exit true 768", "destroy true", ""],
  ]);
});

test("key hooks get the event, the keysym and the octets, and can drop the key", async () => {
  const { rig, term, run, record } = await openProbe();
  const [pressed, released] = [await record("key_press"), await record("key_release")];
  await run("self.on({ key_press: (event, keysym) => keysym === 0x62 }); 0");
  await rig.key("b", "alt+a");
  await expect.poll(() => term.sent()).toBe("\x1ba");
  const event = (type) => withFields([...POINTER, "keycode"], { type, state: api.Mod1Mask });
  expect(await pressed()).toContainEqual([event(api.KeyPress), 0x61, { type: "Buffer", data: [0x1b, 0x61] }]);
  expect(await released()).toContainEqual([withFields(POINTER, { type: api.KeyRelease }), 0x62]);
});

test("button hooks count rows from the live screen, and come ahead of mouse reports", async () => {
  const { term, run, record } = await openProbe({ resources: ["scrollTtyOutput: false"] });
  const [pressed, viewed] = [await record("button_press"), await record("view_change")];
  await term.feed(`${"\n".repeat(40)}\x1b[?1000;1006h`);
  await run("self.view_start(-5); self.on({ button_press: (event) => event.button === 2 }); 0");
  await term.click([2, 7], { button: 2 });
  await expect.poll(pressed).toEqual([[withFields(POINTER, { button: 2, row: -3, col: 7 })]]);
  expect([await viewed(), term.sent()]).toEqual([[[-5]], expect.not.stringContaining("M")]);
});

test("x_event can drop a click before any other hook", async () => {
  const { term, run, record } = await openProbe();
  const pressed = await record("button_press");
  await run("self.on({ x_event: (event) => event.type === ButtonPress && event.col === 1 }); 0");
  await term.click([1, 1]);
  await term.click([1, 9]);
  await expect.poll(pressed).toEqual([[expect.objectContaining({ col: 9 })]]);
});

test("selection hooks choose the bounds and the text that other programs get", async () => {
  const { rig, term, run } = await openProbe();
  await term.feed("one two three");
  await run(`self.on({
    sel_extend() { self.selection_beg(0, 4); self.selection_end(0, 13); return true; },
    sel_grab() { self.selection(self.selection().toUpperCase()); },
  }); 0`);
  await term.click([0, 1], { times: 2 });
  await expect.poll(() => rig.selection()).toBe("TWO THREE");
});

test("focus hooks follow the keyboard", async () => {
  const { rig, term, run, record } = await openProbe();
  const [gained, lost] = [await record("focus_in"), await record("focus_out")];
  await rig.open({ flags: ["-g", "10x3-0-0"] });
  await expect.poll(async () => [await lost(), await run("self.focus")]).toEqual([[[]], false]);
  await term.focus();
  await expect.poll(async () => [await gained(), await run("self.focus")]).toEqual([[[]], true]);
});

test("a resize raises its hooks with the size in pixels", async () => {
  const { rig, term, run, record } = await openProbe();
  const hooks = ["resize_all_windows", "size_change", "reset", "configure_notify"];
  const calls = [];
  for (const hook of hooks) calls.push(await record(hook));
  const [width, height] = await run("[30 * self.fwidth, 10 * self.fheight]");
  await rig.xdotool("windowsize", term.id, width, height);
  await expect.poll(() => run("[self.ncol, self.nrow, self.width, self.height]")).toEqual([30, 10, width, height]);
  const configured = withFields([...COMMON, "event", "window", "x", "y", "above"], { width, height });
  for (const [index, args] of [[width, height], [width, height], [], [configured]].entries()) {
    expect([hooks[index], await calls[index]()]).toEqual([hooks[index], expect.arrayContaining([args])]);
  }
});

test("a consumed resize_all_windows leaves the size hints to the extension", async () => {
  const { term, run } = await openProbe();
  const hints = await term.property("WM_NORMAL_HINTS");
  const cell = await run("self.on({ resize_all_windows: () => true }); self.fheight");
  await term.feed("\x1b]50;xft:DejaVu Sans Mono:pixelsize=20\x07");
  await expect.poll(() => run("self.fheight")).toBeGreaterThan(cell);
  expect(await term.property("WM_NORMAL_HINTS")).toBe(hints);
});

test("rootpmap_change follows the wallpaper's property", async () => {
  const { run, record } = await openProbe();
  const changed = await record("rootpmap_change");
  await run(
    'self.XChangeProperty(self.DefaultRootWindow(), self.XInternAtom("_XROOTPMAP_ID"), 20, 32, Buffer.alloc(4))',
  );
  await expect.poll(changed).toEqual([[]]);
});

test("a window manager's request to close passes three hooks", async () => {
  const { rig, term, run, record } = await openProbe({}, { windowManager: "openbox" });
  const calls = [await record("client_message"), await record("wm_protocols"), await record("wm_delete_window")];
  const [message_type, l0] = await run(`self.on({ wm_delete_window: () => true });
    ["WM_PROTOCOLS", "WM_DELETE_WINDOW"].map((name) => self.XInternAtom(name))`);
  await rig.output(["wmctrl", "-i", "-c", `${term.id}`]);
  const event = withFields([...COMMON, "l1", "l2", "l3", "l4"], { window: term.id, message_type, format: 32, l0 });
  for (const call of calls) await expect.poll(call).toContainEqual([event]);
});

test("line_update and the refresh hooks change what is drawn", async () => {
  const { term, run } = await openProbe();
  await run(`const paint = (row, color) => self.ROW_r(row, [SET_BGCOLOR(DEFAULT_RSTYLE, color + 2)]);
    let kept;
    self.on({
      line_update: (row) => void (self.line(row).t() === " mark" && paint(row, 1)),
      refresh_begin() { kept = paint(9, 2); },
      refresh_end() { self.ROW_r(9, kept); },
    }); 0`);
  await term.feed("\r\n mark");
  await expect
    .poll(async () => [await term.colors([1, 0]), await term.colors([9, 0])])
    .toEqual([["cd0000"], ["00cd00"]]);
  expect(await run("GET_BASEBG(self.ROW_r(9)[0])")).toBe(1);
});
