import * as api from "@urxvt-ts/api";
import { expect, test } from "vitest";
import { openProbe } from "./probe.ts";

const callWith = (fields) => expect.arrayContaining([expect.arrayContaining([expect.objectContaining(fields)])]);

test("atoms and properties", async () => {
  const { term, run, record } = await openProbe();
  const notified = await record("property_notify");
  const atom = await run('self.XInternAtom("PROBE")');
  expect(await run(`[self.XGetAtomName(${atom}), self.XGetAtomName(1e6), self.XInternAtom("NO_SUCH", true)]`)).toEqual([
    "PROBE",
    null,
    0,
  ]);

  await run(`self.XChangeProperty(self.parent, ${atom}, self.XInternAtom("STRING"), 8, "hello")`);
  expect(String(await term.property("PROBE"))).toContain("hello");
  await expect.poll(notified).toEqual(callWith({ atom, state: 0 }));

  await run(`self.XChangeWindowProperty(self.parent, ${atom}, 6, 32, new Uint8Array(Uint32Array.of(7, 70000).buffer))`);
  const read = `const [type, format, data] = self.XGetWindowProperty(self.parent, ${atom}); [type, format, data.length, data.readUInt32LE(4)]`;
  expect(await run(read)).toEqual([6, 32, 8, 70000]);
  expect(await run("self.XListProperties(self.parent)")).toContain(atom);

  await run(`self.XDeleteProperty(self.parent, ${atom})`);
  expect(await run(`[self.XGetWindowProperty(self.parent, ${atom}), self.XGetWindowProperty(1, ${atom})]`)).toEqual([
    null,
    null,
  ]);
});

test("mapping, moving and resizing", async () => {
  const { term, run, record } = await openProbe();
  const [unmapped, configured, moved] = [
    await record("unmap_notify"),
    await record("configure_notify"),
    await record("position_change"),
  ];
  await run("self.XUnmapWindow(self.parent)");
  await expect.poll(() => term.isViewable()).toBe(false);
  await expect.poll(unmapped).toEqual(callWith({ type: api.UnmapNotify }));
  await run(
    "self.XMapWindow(self.parent); self.XMoveResizeWindow(self.parent, 30, 40, 20 * self.fwidth, 5 * self.fheight)",
  );
  await expect
    .poll(() => run("[self.mapped, self.ncol, self.nrow, self.parent_x, self.parent_y]"))
    .toEqual([true, 20, 5, 30, 40]);
  expect([await configured(), await moved()]).toEqual([callWith({ x: 30, y: 40 }), expect.arrayContaining([[30, 40]])]);
  expect(await run("self.XTranslateCoordinates(self.vt, self.DefaultRootWindow(), 1, 2).slice(0, 2)")).toEqual([
    31, 42,
  ]);
  await run("self.XResizeWindow(self.parent, 25 * self.fwidth, 5 * self.fheight)");
  await expect.poll(() => run("self.ncol")).toBe(25);
});

test("a new terminal is embedded, reparented and focused", async () => {
  const { term, run } = await openProbe();
  await run(
    'self.tab = self.new(self.env, "urxvt", "-embed", String(self.parent), "-pty-fd", "-1", "-bg", "#ff0000", "-pe", "probe"); 0',
  );
  await expect.poll(() => term.colors([2, 2])).toEqual(["ff0000"]);
  await run("self.XSetInputFocus(self.tab.parent)");
  await expect.poll(() => run("[self.tab.focus, self.XGetInputFocus() === self.tab.parent]")).toEqual([true, true]);
  await run("self.XReparentWindow(self.tab.parent, self.parent, 0, 10 * self.fheight)");
  await expect.poll(() => term.colors([2, 2])).toEqual(["ffffff"]);
  await run("self.tab.destroy()");
  await expect.poll(() => term.colors([12, 2])).toEqual(["ffffff"]);
  expect(term.stderr).toBe("");
});

test("keys: names, codes, injection and a grab on the root", async () => {
  const { rig, term, run, record } = await openProbe();
  const code = await run('self.XKeysymToKeycode(self.XStringToKeysym("F9"))');
  expect(await run(`self.XKeysymToString(self.XKeycodeToKeysym(${code}, 0))`)).toBe("F9");
  await run(`self.key_press(0, ${code})`);
  await expect.poll(() => term.sent()).toBe("\x1b[20~");

  const onRoot = await record("root_event");
  expect(await run(`self.XGrabKey(${code}, AnyModifier, self.DefaultRootWindow())`)).toBe(true);
  await rig.key("F9");
  await expect.poll(onRoot).toEqual(callWith({ type: api.KeyPress, keycode: code }));
  const tryGrab = `self.on({ start: () => warn("grab " + self.XGrabKey(${code}, 0, self.DefaultRootWindow())) })`;
  const rival = await rig.open({ flags: ["--perl-eval", tryGrab, "-g", "5x5-0-0"], focus: false });
  await expect.poll(() => rival.stderr).toContain("grab false");

  await run(`self.XUngrabKey(${code}, AnyModifier, self.DefaultRootWindow())`);
  await rig.key("F9");
  await expect.poll(() => term.sent()).toBe("\x1b[20~\x1b[20~");
});

test("vt_emask_add brings motion with no button down", async () => {
  const { term, run, record } = await openProbe();
  const [motion, any] = [await record("motion_notify"), await record("x_event")];
  await run("self.vt_emask_add(PointerMotionMask); self.XInternAtom('WAIT_FOR_THE_SERVER')");
  await term.point([3, 7]);
  await expect.poll(motion).toEqual(callWith({ row: 3, col: 7, state: 0 }));
  expect(await any()).toEqual(callWith({ type: api.MotionNotify, row: 3 }));
});

test("a grab takes the keys from the focused window until it ends", async () => {
  const { rig, term, run } = await openProbe();
  const other = await rig.open({ flags: ["-g", "10x3-0-0"] });
  expect(await run("self.grab(CurrentTime, true)")).toBe(true);
  await rig.type("a");
  await run("self.allow_events_async()");
  await expect.poll(() => term.sent()).toBe("a");
  await run("self.ungrab(); self.XInternAtom('WAIT_FOR_THE_SERVER')");
  await rig.type("b");
  await expect.poll(() => other.sent()).toBe("b");
});

test("a grabbed button freezes the pointer until it is allowed on", async () => {
  const { term, run, record } = await openProbe();
  const [pressed, released] = [await record("button_press"), await record("button_release")];
  await run("self.grab_button(1, AnyModifier); self.XInternAtom('WAIT_FOR_THE_SERVER')");
  await term.click([1, 1]);
  await expect.poll(pressed).toEqual(callWith({ button: 1, row: 1 }));
  expect(await released()).toEqual([]);
  await run("self.allow_events_replay(); self.allow_events_sync(); self.ungrab_button(1, AnyModifier)");
  await expect.poll(released).toEqual(callWith({ button: 1 }));
  await term.click([2, 2]);
  await expect.poll(released).toEqual(callWith({ row: 2 }));
});

test("selections pass to and from other programs", async () => {
  const { rig, run } = await openProbe();
  expect(await run('self.selection("ours 日本", true); self.selection_grab(CurrentTime, true)')).toBe(true);
  expect(await rig.selection("clipboard")).toBe("ours 日本");
  await rig.offer("theirs");
  await run("self.selection_read(CurrentTime, 1, (text) => { self.got = text; })");
  await expect.poll(() => run("self.got")).toBe("theirs");
});

test("a client message can keep the window open", async () => {
  const { term, run } = await openProbe();
  const ask =
    'self.XSendClientMessage(self.parent, 0, self.parent, self.XInternAtom("WM_PROTOCOLS"), [self.XInternAtom("WM_DELETE_WINDOW")])';
  await run(`self.enable({ wm_delete_window: () => (self.asked = true) }); ${ask}`);
  await expect.poll(() => run("self.asked")).toBe(true);
  await run(`self.disable("wm_delete_window"); self.after(0.5, () => ${ask}); 0`);
  await term.program.exited;
});

test("overlays, backgrounds, options and urgency show", async () => {
  const { term, run } = await openProbe();
  await run("self.overlay(1, 1, 3, 1, SET_BGCOLOR(OVERLAY_RSTYLE, TRUE_COLOR | 0x123456), 0); self.set_urgency(true)");
  await expect.poll(() => term.colors([1, 2])).toEqual(["123456"]);
  expect(String(await term.property("WM_HINTS"))).toMatch(/urgency/i);
  await run("const image = self.new_img(1, 1); image.data.set([0, 255, 0, 255]); self.set_background(image)");
  await expect.poll(() => term.colors([5, 5])).toEqual(["00ff00"]);
  await run('self.clr_background(); self.option("reverseVideo", true)');
  await expect.poll(() => term.colors([5, 5])).toEqual(["000000"]);
  expect(await run('self.XListFonts("fixed")')).toContain("fixed");
});

test("a click-through window lets the one below have the click", async () => {
  const { rig, run, record } = await openProbe();
  const pressed = await record("button_press");
  const top = await rig.open({ flags: ["--perl-eval", "self.on({ start: () => self.set_click_through(true) })"] });
  await top.click([4, 4]);
  await expect.poll(pressed).toEqual(callWith({ row: 4, col: 4 }));
  expect(await run("self.has_render")).toBe(true);
});

test("a popup is an override-redirect window that takes the mouse and the keys", async () => {
  const { rig, term, run } = await openProbe({}, { windowManager: "openbox" });
  await run(`self.on({ button_press(event) {
    const popup = self.popup(event);
    popup.add_title("Title");
    for (const name of ["first", "second"]) popup.add_button(name, () => self.tt_write(name));
    popup.show();
    return true;
  } }); 0`);
  const onScreen = async () => {
    const [window, cell] = [await term.box(), await term.cellBox([7, 20])];
    return (await rig.picture()).crop({ ...cell, x: window.x + cell.x, y: window.y + cell.y }).colors();
  };
  const open = async () => {
    await term.point([5, 20]);
    await rig.xdotool("mousedown", "3");
    await expect.poll(onScreen).toContain("e5e5e5");
  };
  await open();
  expect(await rig.output(["xwininfo", "-name", "URxvt Popup Menu"])).toMatch(/Override Redirect State: yes/);
  await term.point([7, 20]);
  await expect.poll(onScreen).toContain("00cdcd");
  await rig.xdotool("mouseup", "3");
  await expect.poll(onScreen).toEqual(["ffffff"]);

  await open();
  await rig.key("Down", "Return", "x");
  await expect.poll(() => term.sent()).toBe("secondfirstx");
  await rig.xdotool("mouseup", "3");
  expect(term.stderr).toBe("");
});

test("no argument, however wrong, breaks the connection or the screen", async () => {
  const { rig, term, run } = await openProbe();
  const calls = await run(`Object.getOwnPropertyNames(Object.getPrototypeOf(term)).filter((name) =>
    /^(X|ROW_|scr_|sel|overlay|grab|ungrab|key_|window_resize|vt_emask|line|link|marks|view|screen_cur|rstyle)/.test(name))`);
  expect(calls.length).toBeGreaterThan(50);
  for (const name of calls) {
    await run(`for (const bad of [undefined, null, NaN, -1, 0.5, 2 ** 40, "x".repeat(70000), {}, [1, 2, 3, 4, 5, 6, 7]]) {
      for (const first of [bad, 0]) try { self.${name}(first, bad, bad, bad, bad)?.dispose?.(); } catch {}
    }`);
  }
  await run("self.ungrab(); self.XSetInputFocus(self.parent); self.window_resize(80, 24)");
  await term.feed("\x1bc\x1b[41mstill here");
  await term.point([1, 1]);
  await rig.type("ok");
  await expect.poll(() => term.sent()).toMatch(/ok$/);
  await expect.poll(() => term.colors([0, 5])).toEqual(["cd0000"]);
  expect(term.stderr).not.toContain("internal error");
});
