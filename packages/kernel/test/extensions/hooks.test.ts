import { ButtonPress, ControlMask, HOOKNAME, HOOKTYPE, KeyPress } from "@urxvt-ts/api";
import { openTerminal } from "@urxvt-ts/testing";
import { describe, expect, test } from "vitest";
import { openProbe } from "./open.ts";

/** Records the calls of some hooks, whose handlers return `result`. */
async function record(hooks, result = undefined, options = {}) {
  const calls = [];
  const handler =
    (hook) =>
    (...args) => {
      calls.push([hook, ...args.map((arg) => (Buffer.isBuffer(arg) ? `<${arg}>` : arg))]);
      return result;
    };
  const opened = await openProbe(
    () => Object.fromEntries(hooks.split(" ").map((hook) => [`on_${hook}`, handler(hook)])),
    options,
  );
  return { ...opened, calls };
}
const having = (fields) => expect.objectContaining(fields);

test("the hooks of a terminal's life come in order", async () => {
  const { t, calls } = await record("attach init reset child_start start map_notify child_exit destroy");
  t.exit(3);
  expect(calls).toEqual([
    ["attach"],
    ["init"],
    ["reset"],
    ["child_start", t.pty.pid],
    ["start"],
    ["map_notify", having({ window: t.window.id })],
    ["child_exit", 3 << 8],
    ["destroy"],
  ]);
});

test("on_init shapes the window, and the user's bindings beat the extension's", async () => {
  const attach = (self) => ({
    on_init() {
      expect([self.has_window, self.mapped]).toEqual([false, false]);
      expect(() => self.nrow).toThrow("wait for on_start");
      self.resource("geometry", "30x4");
      self.bind_action("F1", "mine");
      self.bind_action("F2", "mine");
    },
  });
  const { t, self } = await openProbe(attach, { resources: { "keysym.F2": "theirs" } });
  t.press("F1", "F2");
  expect([self.ncol, self.nrow, t.sent(), t.warnings]).toEqual([30, 4, "minetheirs", []]);
});

describe.each([false, true])("consumed: %s", (consumed) => {
  const unless = (value, otherwise = "") => (consumed ? otherwise : value);

  test("key_press and key_release", async () => {
    const { t, calls } = await record("key_press key_release", consumed);
    t.press("M-x");
    expect(calls).toEqual([
      ["key_press", having({ state: 8, row: 0 }), 0x78, "<\x1bx>"],
      ["key_release", having({ state: 8 }), 0x78],
    ]);
    expect(t.sent()).toBe(unless("\x1bx"));
  });

  test("x_event comes ahead of the specific hook", async () => {
    const { t, calls } = await record("x_event", consumed);
    t.keyDown("a");
    expect([calls, t.sent()]).toEqual([[["x_event", having({ type: KeyPress })]], unless("a")]);
  });

  test("button_press, motion_notify and button_release", async () => {
    const { t, calls } = await record("button_press motion_notify button_release", consumed);
    t.output("\x1b[?1002h\x1b[?1006h");
    t.drag([1, 2], [1, 4], { modifiers: "C" });
    expect(calls).toEqual([
      ["button_press", having({ type: ButtonPress, row: 1, col: 2, button: 1, state: ControlMask })],
      ["motion_notify", having({ col: 4 })],
      ["button_release", having({ col: 4, button: 1 })],
    ]);
    expect(t.sent()).toBe(unless("\x1b[<16;3;2M\x1b[<48;5;2M\x1b[<16;5;2m"));
  });

  test.each(["sel_make", "sel_grab"])("%s", async (hook) => {
    const { t, self, calls } = await record(hook, consumed);
    t.output("one two");
    t.drag([0, 0], [0, 3]);
    expect([calls, t.selection() ?? ""]).toEqual([[[hook, expect.any(Number)]], unless("one")]);
    expect(self.selection()).toBe(consumed && hook === "sel_make" ? undefined : "one");
  });

  test("sel_extend", async () => {
    const { t, calls } = await record("sel_extend", consumed);
    t.output("one two");
    t.click(0, 5, { count: 2 });
    expect([calls.length, t.selection() ?? ""]).toEqual([1, unless("two")]);
  });

  test("osc_seq, ahead of osc_seq_perl", async () => {
    const { t, calls } = await record("osc_seq osc_seq_perl", consumed);
    t.output("\x1b]2;né\x07\x1b]777;a;b\x1b\\");
    const perl = consumed ? [] : [["osc_seq_perl", "a;b", "\x1b\\"]];
    expect(calls).toEqual([["osc_seq", 2, "né", "\x07"], ["osc_seq", 777, "a;b", "\x1b\\"], ...perl]);
    expect(t.window.title).toBe(unless("né", "urxvt"));
  });

  test("add_lines", async () => {
    const { t, calls } = await record("add_lines", consumed);
    t.output("a日\r\nb\x1b[1mc");
    expect([calls.map(([, text]) => text), t.screen().join()]).toEqual([["a日\r\nb", "c"], unless("a日,bc")]);
  });

  test("tt_write sees keys, replies and extensions' writes", async () => {
    const { t, self, calls } = await record("tt_write", consumed);
    t.type("é");
    t.output("\x1b[5n");
    self.tt_write(Uint8Array.of(65));
    expect([calls.map(([, octets]) => octets), t.sent()]).toEqual([["<é>", "<\x1b[0n>", "<A>"], unless("é\x1b[0nA")]);
  });

  test("tt_paste", async () => {
    const { t, calls } = await record("tt_paste", consumed);
    t.paste("a\nb");
    expect([calls, t.sent()]).toEqual([[["tt_paste", "<a\nb>"]], unless("a\rb")]);
  });

  test("register_command", async () => {
    const { t, calls } = await record("register_command", consumed, { resources: { "keysym.C-a": "bound" } });
    t.press("C-a");
    expect([calls, t.sent()]).toEqual([[["register_command", 0x61, ControlMask, "bound"]], unless("bound", "\x01")]);
  });

  test.each(["client_message", "wm_protocols", "wm_delete_window"])("%s", async (hook) => {
    const { t, calls } = await record(hook, consumed);
    t.requestClose();
    expect([calls, t.closed]).toEqual([[[hook, having({ l0: t.display.atom("WM_DELETE_WINDOW") })]], !consumed]);
  });
});

test("user_command goes to all, under its old name too; action goes to one", async () => {
  const resources = { "keysym.F1": "perl:go", "keysym.F2": "probe:a:b" };
  const old = (self) => ({ on_keyboard_command: (text) => self.log(text), on_action: () => self.log("wrong") });
  const { t, calls } = await record("user_command action", undefined, { resources, extensions: { old } });
  t.press("F1", "F2");
  expect([calls, t.warnings]).toEqual([
    [
      ["user_command", "go"],
      ["action", "a:b", 0, "<\x1b[12~>"],
    ],
    ["go"],
  ]);
});

test("scroll_back, view_change and bell", async () => {
  const { t, calls } = await record("scroll_back view_change bell", undefined, { rows: 3 });
  t.output("\n".repeat(7));
  t.press("S-Prior");
  t.output("\x07");
  expect(calls).toEqual([["scroll_back", 5, -5], ["view_change", -2], ["view_change", 0], ["bell"]]);
});

test("line_update comes once for each changed logical line, before the redraw hooks", async () => {
  const { t, calls } = await record("line_update refresh_begin refresh_end", undefined, { cols: 5, rows: 6 });
  calls.length = 0;
  t.output("\x1b[2Habcdefgh\x1b[5Hx");
  expect(calls).toEqual([["line_update", 1], ["line_update", 4], ["refresh_begin"], ["refresh_end"]]);
});

test("what refresh_begin writes and refresh_end undoes is only seen", async () => {
  let saved: string;
  const { t } = await openProbe((self) => ({
    on_refresh_begin() {
      saved = self.ROW_t(0, "**");
    },
    on_refresh_end: () => self.ROW_t(0, saved),
  }));
  t.output("hello");
  const frames = t.window.framesDrawn;
  t.advance(1000);
  expect([t.visible(), t.screen(), t.window.framesDrawn]).toEqual([["**llo"], ["hello"], frames]);
});

test("the window's hooks", async () => {
  const { t, self, calls } = await record(
    "resize_all_windows reset size_change configure_notify position_change focus_in focus_out unmap_notify rootpmap_change",
  );
  calls.length = 0;
  t.resize(10, 5);
  t.window.move(7, 8);
  t.settle();
  t.focus(true);
  t.focus(false);
  t.window.listener.rootPixmapChanged();
  self.XUnmapWindow(self.parent);
  t.settle();
  expect(calls).toEqual([
    ["resize_all_windows", 104, 104],
    ["reset"],
    ["size_change", 104, 104],
    ["configure_notify", having({ width: 104 })],
    ["position_change", 7, 8],
    ["configure_notify", having({ x: 7 })],
    ["focus_in"],
    ["focus_out"],
    ["rootpmap_change"],
    ["unmap_notify", having({ window: self.parent })],
  ]);
});

test("the input method's hooks", async () => {
  const { t, calls } = await record("xim_preedit_start xim_preedit_draw xim_preedit_caret xim_preedit_done");
  t.window.listener.preedit({ kind: "start" });
  t.window.listener.preedit({ kind: "draw", caret: 1, first: 0, length: 0, feedback: [2], text: "に" });
  t.window.listener.preedit({ kind: "caret", position: 1, direction: 2, style: 3 });
  t.window.listener.preedit({ kind: "done" });
  expect(calls).toEqual([
    ["xim_preedit_start"],
    ["xim_preedit_draw", 1, 0, 0, [2], "に"],
    ["xim_preedit_caret", 1, 2, 3],
    ["xim_preedit_done"],
  ]);
});

describe("enable, disable and on", () => {
  test("enable replaces the one handler, and disable does not bring an earlier one back", async () => {
    const { t, self } = await openProbe((self) => ({ on_bell: () => self.tt_write("declared ") }));
    const extra = self.on({ bell: () => self.tt_write("extra ") });
    self.enable({ bell: () => self.tt_write("enabled ") });
    t.output("\x07");
    self.disable("bell");
    t.output("\x07");
    extra.dispose();
    extra.dispose();
    t.output("\x07");
    expect([t.sent(), t.terminal.hooks.has("bell")]).toEqual(["extra enabled extra ", false]);
  });

  test("every handler runs, unless it is removed during the dispatch", async () => {
    const { t, self } = await openProbe();
    self.on({ key_press: () => self.log("first") ?? true });
    self.on({ key_press: () => self.log("second") ?? third.dispose() });
    const third = self.on({ key_press: () => self.log("third") });
    t.keyDown("a");
    expect([t.warnings, t.sent()]).toEqual([["first", "second"], ""]);
  });

  test("every known name is accepted, and no other", async () => {
    const { self } = await openProbe();
    for (const name of HOOKNAME) self.on({ [name.toLowerCase()]: () => {} }).dispose();
    expect(HOOKNAME[HOOKTYPE.BELL]).toBe("BELL");
    expect(() => self.enable({ on_bell() {} })).toThrow('there is no hook "on_bell"');
    expect(() => self.disable("constructor")).toThrow("there is no hook");
    expect(() => self.on({ bell: 1 })).toThrow("not a function");
  });
});

test("watch_lines is spared the lines that hold none of its texts, and a line that only moves is not reported", async () => {
  const seen = [];
  const watcher = (self) => void self.watch_lines(["a.b"], (row) => seen.push(self.line(row).t()));
  const t = await openTerminal({ cols: 10, rows: 7, extensions: { watcher } });
  t.output("none\r\naxb\r\nis A.B\r\n12345678a.b\r\n\x1b]8;;http://x\x07link\x1b]8;;\x07");
  t.output("\r\n\n\n");
  expect(seen).toEqual(["is A.B", "12345678a.b", "link"]);
});
