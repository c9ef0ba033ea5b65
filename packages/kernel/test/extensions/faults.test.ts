import { AnyModifier, EV_READ, PointerMotionMask } from "@urxvt-ts/api";
import { openTerminal } from "@urxvt-ts/testing";
import { describe, expect, test } from "vitest";
import { openProbe } from "./open.ts";

const timeLimit = 500;
const bystander = (self) => ({ on_bell: () => self.tt_write("alive") });
const fail = (message) => {
  throw new Error(message);
};
const spin = () => {
  for (;;);
};

describe("an exception", () => {
  test("costs one warning and the grab; the hook and the other extensions stay", async () => {
    let calls = 0;
    const { t, self } = await openProbe(() => ({ on_bell: () => fail(`boom${calls++ * 0}`) }), {
      extensions: { z: bystander },
    });
    self.grab(1);
    t.output("\x07\x07");
    expect(t.warnings).toEqual(["extension probe: on_bell: boom0"]);
    expect([calls, t.sent(), t.display.grabbedBy]).toEqual([2, "alivealive", undefined]);
    t.advance(60_000);
    t.output("\x07");
    expect(t.warnings).toHaveLength(2);
  });

  test("with ever new messages is limited too", async () => {
    let calls = 0;
    const { t } = await openProbe(() => ({ on_bell: () => fail(`boom ${calls++}`) }));
    t.output("\x07".repeat(200));
    expect(t.warnings).toHaveLength(5);
  });

  test("does not consume the event, nor does a promise", async () => {
    const { t } = await openProbe(() => ({ on_key_press: () => fail("x") }), {
      extensions: { z: () => ({ on_key_press: async () => true }) },
    });
    t.type("a");
    expect(t.sent()).toBe("a");
  });

  test.each([
    ["on_start", (self) => self && Promise.reject(new Error("late"))],
    ["a watcher", (self) => self.after(1, () => fail("late"))],
    ["a watcher", (self) => self.after(1, async () => fail("late"))],
    ["a callback", (self) => setTimeout(self.callback(() => fail("late")))],
    ["selection_read", (self) => self.selection_read(0, 1, () => fail("late"))],
  ])("is reported from %s", async (what, start) => {
    const { t } = await openProbe((self) => ({ on_start: () => start(self) }));
    t.advance(1000);
    await t.until(() => t.warnings.length);
    expect(t.warnings).toEqual([`extension probe: ${what}: late`]);
  });

  test("in a plain timer is reported with its line, also after an await", async () => {
    const source =
      'export default () => ({ async on_start() {\n await 0;\n setTimeout(() => { throw new Error("late"); }); } });';
    const t = await openTerminal({ files: { ".urxvt/ext/x.ts": source }, args: ["-pe", "x"] });
    await t.until(() => t.warnings.length);
    expect(t.warnings).toEqual([`extension x: setTimeout: late (${t.home}/.urxvt/ext/x.ts:3)`]);
  });

  test.each([undefined, "text", Object.create(null)])("need not be an Error: %#", async (thrown) => {
    const { t } = await openProbe(() => ({
      on_start() {
        throw thrown;
      },
    }));
    expect(t.warnings).toEqual([expect.stringMatching(/^extension probe: on_start: ./)]);
  });

  test("from endless recursion through a hook is survived", async () => {
    const { t } = await openProbe((self) => ({ on_tt_write: (octets) => self.tt_write(octets) }));
    t.type("a");
    expect(t.warnings).toEqual([expect.stringContaining("more than 100 deep")]);
  });

  test("a misspelt handler is pointed out", async () => {
    const { t } = await openProbe(() => ({ on_keypress() {} }));
    expect(t.warnings).toEqual(['extension probe: there is no hook "keypress"; did you mean key_press?']);
  });
});

describe("a stuck extension", () => {
  test.each([
    ["a loop", spin],
    ["a pattern", () => /^(a+)+$/.test(`${"a".repeat(60)}!`)],
    [
      "a loop of calls",
      (self) => {
        for (;;) self.cmd_parse("\x1b[m");
      },
    ],
    [
      "a loop that catches",
      (self) => {
        for (;;)
          try {
            self.nrow;
          } catch {}
      },
    ],
  ])("in %s is named and turned off, and all that it held is released", async (_name, stick) => {
    const attach = (self) => ({
      on_key_press() {
        self.grab(1);
        self.grab_button(2, 0);
        self.XGrabKey(40, AnyModifier);
        self.vt_emask_add(PointerMotionMask);
        self.overlay_simple(0, 0, "box");
        self.set_background(self.new_img(1, 1));
        self.every(1, () => self.tt_write("tick"));
        self.option_popup_hook.push(() => undefined);
        self.own(() => self.log("cleaned"));
        self.pty_ev_events(0);
        stick(self);
      },
    });
    const { t } = await openProbe(attach, { timeLimit, extensions: { z: bystander } });
    t.type("ab");
    t.output("shell\x07");
    t.advance(5000);
    expect(t.warnings).toEqual([
      "extension probe: on_key_press takes too long; the extension is turned off",
      "cleaned",
    ]);
    expect([t.sent(), t.visible()]).toEqual(["abalive", ["shell"]]);
    expect([t.display.grabbedBy, t.window.background, t.pty.events & EV_READ]).toEqual([undefined, undefined, EV_READ]);
    expect([...t.display.keyGrabs, ...t.window.system.buttonGrabs, ...t.term.option_popup_hook]).toEqual([]);
    expect(t.window.system.eventMasks.get(t.term.vt)).toBe(0);
  });

  test.each(["on_line_update", "on_refresh_begin", "on_refresh_end", "on_add_lines", "on_init", "on_osc_seq"])(
    "in %s leaves a terminal that shows output",
    async (hook) => {
      const { t } = await openProbe(() => ({ [hook]: spin }), { timeLimit });
      t.output("one\x1b]2;x\x07");
      t.output(" two");
      expect(t.warnings).toEqual([expect.stringContaining(`${hook} takes too long`)]);
      expect(t.visible()).toEqual(["one two"]);
    },
  );

  test.each(["on_osc_seq", "on_bell", "on_add_lines"])("in %s loses nothing of a large read", async (hook) => {
    const { t } = await openProbe(() => ({ [hook]: spin }), { timeLimit });
    t.output(`one\x1b]2;x\x07 two\x07${"\x1b[m".repeat(1000)} three`);
    expect([t.visible(), t.warnings.length]).toEqual([["one two three"], 1]);
  });

  test("is blamed, and not one whose hook it keeps raising", async () => {
    const attach = (self) => ({
      on_start() {
        for (;;)
          try {
            self.tt_write("x");
          } catch {}
      },
    });
    const { t } = await openProbe(attach, { timeLimit, extensions: { innocent: () => ({ on_tt_write: () => true }) } });
    expect(t.warnings).toEqual([expect.stringMatching(/^extension probe: on_start takes/)]);
  });

  test.each([
    ["for (;;);", /its set-up takes too long/],
    ["export default () => { for (;;); };", /its set-up takes too long/],
    ["export default () => { setTimeout(() => { for (;;); }); };", /setTimeout takes too long/],
  ])("in a file: %s", async (source, message) => {
    const t = await openTerminal({ files: { ".urxvt/ext/x.js": source }, args: ["-pe", "x"], timeLimit });
    t.advance(10);
    expect(t.warnings).toEqual([expect.stringMatching(message)]);
  });

  test("while it loads does not keep the later ones from loading", async () => {
    const t = await openTerminal({ extensions: { a: spin, b: spin, z: bystander }, timeLimit });
    t.output("\x07");
    expect([t.warnings.length, t.sent()]).toEqual([2, "alive"]);
  });

  test("in a terminal that a hook opens leaves no half-built one", async () => {
    const stuck = (self) => ({ on_start: () => self.title() === "tab" && spin() });
    const attach = (self) => ({ on_bell: () => self.new(self.env, "urxvt", "-T", "tab", "-pe", "stuck") });
    const { t, self } = await openProbe(attach, { timeLimit, extensions: { stuck } });
    t.output("\x07");
    expect(t.warnings).toEqual([expect.stringMatching(/^extension stuck: on_start takes/)]);
    expect([t.others(), self.urxvt.termlist().length]).toEqual([[], 1]);
  });

  const block = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

  test("that blocks has more time than one that computes, but not for ever", async () => {
    const attach = (self) => ({
      on_bell() {
        block(1.5 * timeLimit);
        self.tt_write("patient");
        block(Number.POSITIVE_INFINITY);
      },
    });
    const { t } = await openProbe(attach, { timeLimit });
    t.output("\x07");
    expect([t.sent(), t.warnings]).toEqual(["patient", [expect.stringContaining("on_bell takes too long")]]);
  });

  test("run_guarded turns off the user's pattern, and not the extension", async () => {
    const attach = (self) => ({
      on_bell() {
        const slow = self.run_guarded("probe.pattern.1", () => /^(a+)+$/.test(`${"a".repeat(60)}!`));
        self.tt_write(`${slow} ${self.run_guarded("probe.pattern.2", () => 2)}`);
      },
    });
    const { t } = await openProbe(attach, { timeLimit });
    t.output("\x07\x07");
    expect(t.warnings).toEqual(["extension probe: probe.pattern.1 takes too long, and is turned off"]);
    expect(t.sent()).toBe("undefined 2");
  });

  test("run_limited throws, and the hook goes on", async () => {
    const attach = (self) => ({
      on_bell() {
        expect(() => self.run_limited(0.02, spin)).toThrow(expect.objectContaining({ name: "TimeoutError" }));
        self.tt_write(`${self.run_limited(1, () => 7)} ${self.urxvt.TERM === self.term}`);
      },
    });
    const { t } = await openProbe(attach);
    t.output("\x07");
    expect([t.sent(), t.warnings]).toEqual(["7 true", []]);
  });
});

describe("ending", () => {
  test("detach releases what was made through the terminal object too", async () => {
    const { t, self } = await openProbe((self) => ({ on_start: () => self.term.overlay_simple(0, 0, "box") }));
    expect(t.overlays()).toEqual(["box"]);
    self.detach("its helper died");
    expect([t.overlays(), t.warnings]).toEqual([[], ["extension probe: its helper died"]]);
    expect(() => self.nrow).toThrow("extension probe has ended");
  });

  test("closing a terminal stops its timers, plain and imported, and later calls throw", async () => {
    const source = `
      import { AnyEvent, timer } from "@urxvt-ts/anyevent";
      export default (self) => {
        setInterval(() => self.log("plain"), 1000);
        timer().after(1, 1).cb(() => self.log("timer"));
        AnyEvent.timer({ after: 1, interval: 1, cb: () => self.log("adapter") });
        clearTimeout(setTimeout(() => self.log("cleared"), 1));
      };`;
    const t = await openTerminal({ files: { ".urxvt/ext/x.js": source }, args: ["-pe", "x"] });
    t.advance(1000);
    t.term.destroy();
    t.advance(5000);
    expect(t.warnings).toEqual(["plain", "timer", "adapter"]);
    expect(t.term.destroyed).toBe(true);
    expect(() => t.term.tt_write("x")).toThrow("the terminal has been destroyed");
  });

  test("an extension may close its terminal from any hook", async () => {
    for (const hook of [
      "on_key_press",
      "on_line_update",
      "on_add_lines",
      "on_refresh_begin",
      "on_bell",
      "on_tt_write",
    ]) {
      const { t, self } = await openProbe();
      self.enable({ [hook.slice(3)]: () => self.destroy() });
      t.output("text\x07more");
      t.type("a");
      expect([hook, t.closed, t.warnings]).toEqual([hook, true, []]);
    }
  });
});
