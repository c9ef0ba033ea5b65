import { execFileSync } from "node:child_process";
import { closeSync, constants, openSync, readFileSync, readSync, writeSync } from "node:fs";
import * as api from "@urxvt-ts/api";
import { describe, expect, test } from "vitest";
import { openProbe } from "./open.ts";

const open = (options = {}) => openProbe(undefined, options);

describe("configuration", () => {
  test("sizes and names", async () => {
    const { t, self } = await open({
      cols: 30,
      rows: 5,
      args: ["-b", "3", "-w", "4", "-lsp", "1", "-letsp", "-1", "-pe", "probe<a>"],
    });
    t.window.move(7, 8);
    expect(self).toMatchObject({ name: "probe", argv: ["a"] });
    expect([self.ncol, self.nrow, self.width, self.height, self.fwidth, self.fheight, self.fbase]).toEqual([
      30, 5, 300, 100, 10, 20, 16,
    ]);
    expect([self.int_bwidth, self.ext_bwidth, self.lineSpace, self.letterSpace, self.parent_x, self.parent_y]).toEqual([
      3, 4, 1, -1, 7, 8,
    ]);
    expect([self.ModMetaMask, self.ModNumLockMask, self.ModLevel3Mask]).toEqual([
      api.Mod1Mask,
      api.Mod2Mask,
      api.Mod5Mask,
    ]);
    expect([self.term.argv[0], self.display_id, self.start_directory, self.pty_fd]).toEqual([
      "urxvt",
      ":headless",
      t.home,
      t.pty.fd,
    ]);
    expect([self.env.HOME, self.envv.includes(`WINDOWID=${self.parent}`)]).toEqual([t.home, true]);
    expect([self.background_geometry(), self.background_geometry(true), self.screen_size]).toEqual([
      [7, 8, 306, 106],
      [10, 11, 300, 100],
      [1920, 1200],
    ]);
  });

  test("an option applies at once", async () => {
    const { t, self } = await open();
    expect([self.option(api.OPTION.urgentOnBell, true), self.option("urgentOnBell")]).toEqual([false, true]);
    t.output("\x07");
    expect(t.window.urgent).toBe(true);
    expect(Object.values(api.OPTION).map((id) => typeof self.option(id))).not.toContain("undefined");
    expect([self.option("transparent", true), self.option("transparent"), self.option("jumpScroll")]).toEqual([
      false,
      true,
      true,
    ]);
    expect(() => self.option(999)).toThrow("no option 999");
  });

  test("every option of the terminal has an id", async () => {
    const { SETTINGS } = await import("@urxvt-ts/kernel");
    const flags = [...SETTINGS]
      .filter(([, spec]) => spec.type === "boolean")
      .map(([name, spec]) => spec.internalName ?? name);
    expect(Object.keys(api.OPTION)).toEqual(expect.arrayContaining(flags));
  });

  test("resource gives the first title, the whole palette, and the colours that a program has set", async () => {
    const { t, self } = await open({ args: ["--color1", "blue"] });
    t.output("\x1b]4;1;#123456\x07\x1b]2;later\x07");
    expect(["color+3", "color+19", "title"].map((name) => self.resource(name))).toEqual([
      "#123456",
      "#00005f",
      "urxvt",
    ]);
  });

  test("the cursor can be shown in the history, until output moves it", async () => {
    const { t, self } = await open({ rows: 3 });
    t.output("line\r\n".repeat(9));
    self.screen_cur(-5, 3);
    self.view_start(-6);
    t.visible();
    expect([self.screen_cur(), t.window.frame.cursor]).toMatchObject([[-5, 3], { row: 1, col: 3, visible: true }]);
    t.output("\r\n");
    expect(self.screen_cur()).toEqual([1, 0]);
  });

  test("a new instance name applies to later lookups", async () => {
    const { self } = await open({ resources: { "bar.color": "teal" } });
    self.resource("name", "URxvt.bar");
    expect(self.x_resource("color")).toBe("teal");
  });

  test("resource reads and writes by urxvt's internal names", async () => {
    const { t, self } = await open({ args: ["-b", "5", "--color1", "blue", "-bd", "red", "-fade", "9"] });
    const read = ["int_bwidth", "color+3", `color+${api.Color_border}`, "fade", "font", "term_name", "display_name"];
    expect(read.map((name) => self.resource(name))).toEqual([
      "5",
      "blue",
      "red",
      "9",
      undefined,
      "rxvt-unicode-256color",
      ":headless",
    ]);
    expect(["color", "color+4", "backspace_key"].map((name) => self.resource(name))).toEqual([
      "black",
      "#00cd00",
      "DEC",
    ]);
    self.resource("title", "new");
    self.resource(`color+${api.Color_bg}`, "#102030");
    expect([t.window.title, t.terminal.palette.get(1).g, self.resource("fade", null), self.resource("fade")]).toEqual([
      "new",
      0x2000,
      "9",
      undefined,
    ]);
    for (const name of ["nope", "", `+${api.NUM_RESOURCES}`])
      expect(() => self.resource(name)).toThrow("there is no resource");
  });

  test("x_resource, and reading the resources again", async () => {
    const prepare = (display) =>
      Object.assign(display, { resources: "URxvt.probe.a: Yes\nURxvt.probe: x\nURxvt.keysym.F1: old" });
    const { t, self } = await open({ prepare });
    expect([
      self.x_resource("%"),
      self.x_resource_boolean("%.a"),
      self.x_resource_boolean("%"),
      self.x_resource_boolean("b"),
    ]).toEqual(["x", true, false, undefined]);
    expect([self.x_resource_family("%"), self.term.x_resource("%")]).toEqual([[["a", "Yes"]], undefined]);
    self.bind_action("F3", "mine");
    t.display.resources = "URxvt.title: reloaded\nURxvt.keysym.F2: new";
    self.reload_resources();
    t.press("F1", "F2", "F3");
    expect([t.window.title, t.sent()]).toEqual(["reloaded", "\x1b[11~newmine"]);
  });

  test("bindings", async () => {
    const { t, self } = await open();
    expect([self.parse_keysym("C-a", "%:go"), self.bind_action("C-nokey", "x")]).toEqual([true, false]);
    self.register_command(0x62, api.ControlMask, "bee");
    t.press("C-b");
    expect([t.sent(), self.lookup_keysym(0x61, api.ControlMask), self.lookup_keysym(0x61, 0)]).toEqual([
      "bee",
      "probe:go",
      undefined,
    ]);
  });

  test("titles, messages and window requests", async () => {
    const { t, self } = await open();
    expect([self.title("t"), self.icon_name("i"), t.window.title, t.window.iconName]).toEqual([
      "urxvt",
      "urxvt",
      "t",
      "i",
    ]);
    self.window_action("toggleFullscreen");
    self.window_resize(20, 3);
    self.set_urgency(true);
    self.warn("x".repeat(2000));
    expect([t.window.actions, t.pty.size.cols, t.window.urgent, t.warnings[0].length]).toEqual([
      ["toggleFullscreen"],
      20,
      true,
      1023,
    ]);
  });

  test("start_hidden leaves the first mapping to the extension", async () => {
    const { self } = await openProbe((self) => ({ on_start: () => self.start_hidden() }));
    expect(self.mapped).toBe(false);
  });

  test("the globals", async () => {
    const { t, self } = await openProbe((self) => ({
      on_bell() {
        self.urxvt.warn("a warning");
        self.urxvt.log("a line");
      },
    }));
    t.output("\x07");
    expect([t.warnings, self.urxvt.LIBDIR, self.urxvt.safe()]).toEqual([
      ["a warning", "a line"],
      `${t.home}/app`,
      true,
    ]);
  });

  test("images", async () => {
    const image = { width: 1, height: 1, data: Uint8Array.of(1, 2, 3, 4) };
    const { t, self } = await open({
      readImage: () => image,
      prepare: (display) => Object.assign(display, { wallpaper: image }),
    });
    expect([self.has_render, self.new_img_from_root(), self.parse_color("[50]red").r]).toEqual([true, image, 0xffff]);
    self.set_background(self.new_img_from_file("/a.png"), { x: 3, border: true });
    expect(t.window.background).toEqual({ image, x: 3, y: 0, repeat: true, area: "text" });
    self.clr_background();
    expect(t.window.background).toBeUndefined();
    expect(() => self.set_background({ ...image, width: 2 })).toThrow(RangeError);
    expect(() => self.new_img(1e6, 1e6)).toThrow(RangeError);
  });
});

describe("the selection", () => {
  test("is made from bounds, and can be edited before it is claimed", async () => {
    const { t, self } = await openProbe((self) => ({ on_sel_grab: () => self.selection(`[${self.selection()}]`) }));
    t.output("one two\r\nthree");
    self.selection_mark(0, 1);
    self.selection_beg(0, 4);
    self.selection_end(1, 2);
    self.selection_make(0);
    expect([t.selection(), self.selection_mark(), self.selection_end(1, 0), self.selection_end()]).toEqual([
      "[two\nth]",
      [0, 1],
      [1, 2],
      [0, 80],
    ]);
    self.selection_beg(0, 1);
    self.selection_end(1, 3);
    self.selection_make(0, true);
    expect([t.selection(), t.marked("selected")]).toEqual(["[ne\nhr\n]", ["ne", "hr"]]);
    expect([self.selection_screen(1), t.marked("selected")]).toEqual([0, []]);
  });

  test("is stored, claimed, read, pasted and given up", async () => {
    const { t, self } = await open();
    self.selection("clip", true);
    expect([t.selection("clipboard"), self.selection_grab(0, true), t.selection("clipboard")]).toEqual([
      undefined,
      true,
      "clip",
    ]);
    t.offer("theirs");
    self.selection_read(0, 1, (text) => self.log(text));
    self.selection_request(0, 3);
    expect([t.sent(), t.warnings]).toEqual(["clip", ["theirs"]]);
    self.selection_clear(true);
    expect(t.selection("clipboard")).toBeUndefined();
    expect(() => self.selection_request(0, 4)).toThrow(RangeError);
  });
});

describe("the child", () => {
  test("tt_paste brackets without asking its hook; typed input scrolls down", async () => {
    const { t, self } = await openProbe(() => ({ on_tt_paste: () => true }), { rows: 2, args: ["-sk"] });
    t.output("\x1b[?2004h\n\n\n");
    self.tt_paste("a\nb");
    self.view_start(-1);
    self.tt_write("c");
    expect(self.view_start()).toBe(-1);
    self.tt_write_user_input("d");
    expect([t.sent(), self.view_start()]).toEqual(["\x1b[200~a\rb\x1b[201~cd", 0]);
  });

  test("a suspended pty holds both directions back", async () => {
    const { t, self } = await open();
    const events = self.pty_ev_events(0);
    t.output("out");
    t.type("in");
    expect([t.screen(), t.sent()]).toEqual([[], ""]);
    expect([events, self.pty_ev_events(events)]).toEqual([api.EV_READ, 0]);
    t.pty.canonical = true;
    expect([t.screen(), t.sent(), self.tty_canonical]).toEqual([["out"], "in", true]);
  });

  test("writing to one that does not read throws in the end", async () => {
    const { t, self } = await openProbe();
    t.pty.queuedBytes = 257 << 20;
    expect(() => self.tt_write("x")).toThrow("more than 256 MB are waiting for the child");
  });

  test("injected events pass through the hooks", async () => {
    const { t, self } = await openProbe((self) => ({
      on_key_release: () => self.log("up"),
      on_focus_out: () => self.log("out"),
    }));
    const keycode = self.XKeysymToKeycode(self.XStringToKeysym("a"));
    t.output("\x1b[?1004h");
    self.focus_in();
    expect(self.focus).toBe(true);
    self.key_press(api.ShiftMask, keycode);
    self.key_release(0, keycode);
    self.focus_out();
    expect([t.sent(), t.warnings]).toEqual(["\x1b[IA\x1b[O", ["up", "out"]]);
  });
});

describe("processes and watchers", () => {
  test("exec_async uses a shell only for a lone argument, and pw gets the status", async () => {
    const { t, self } = await open({ realCommands: true });
    const statuses = [];
    const watch = (pid) =>
      self
        .pw()
        .cb((_, status) => statuses.push(status >> 8))
        .start(pid);
    watch(self.exec_async("echo $URXVT_EXT_WINDOWID > id; exit 3"));
    watch(self.exec_async("test", "$HOME", "=", t.home));
    watch(self.exec_async("no-such-program", "x"));
    await t.until(() => statuses.length === 3);
    expect([statuses.sort(), readFileSync(`${t.home}/id`, "utf8")]).toEqual([[1, 255, 3], `${self.parent}\n`]);
    expect(t.warnings).toEqual(['extension probe: cannot run "no-such-program": command not found']);
  });

  test("timers", async () => {
    const { t, self } = await open({ now: 1_000_000 });
    self.timer().cb(() => self.tt_write(`${self.urxvt.NOW()} `));
    self.after(1.5, () => self.tt_write("after "));
    const every = self.every(1, () => self.tt_write("every "));
    const idle = self
      .iw()
      .cb(() => idle.stop() && self.tt_write("idle "))
      .start();
    t.advance(2000);
    every.dispose();
    t.advance(2000);
    expect(t.sent().split(" ").sort()).toEqual(["", "1000", "after", "every", "every", "idle"]);
  });

  test("iow", async () => {
    const { t, self } = await open();
    execFileSync("mkfifo", [`${t.home}/pipe`]);
    const fd = openSync(`${t.home}/pipe`, constants.O_RDWR);
    const byte = Buffer.alloc(1);
    self
      .iow()
      .fd(fd)
      .events(api.EV_READ)
      .cb(() => readSync(fd, byte) && self.scr_add_lines(String(byte)))
      .start();
    writeSync(fd, "abc");
    await t.until(() => t.screen()[0] === "abc");
    self.detach();
    closeSync(fd);
    expect(t.warnings).toEqual([]);
  });
});

describe("new terminals", () => {
  test("TERM_INIT and TERM_EXT go to the next one, which has started when new returns", async () => {
    const { t, self } = await open();
    const { TERM_INIT, TERM_EXT } = self.urxvt;
    TERM_INIT.push((term) => Object.assign(term, { note: "shared" }).resource("title", "tab"));
    TERM_EXT.push(
      api.defineExtension(
        (tab) => ({ on_start: () => self.log(`${tab.name} ${tab.note} ${tab.urxvt.TERM === tab.term}`) }),
        "lent",
      ),
    );
    const term = self.new(self.env, "urxvt", "-embed", String(self.parent), "-pty-fd", "-1");
    expect([t.warnings, term.title(), term.pty_fd, TERM_INIT, TERM_EXT]).toEqual([
      ["lent shared true"],
      "tab",
      -1,
      [],
      [],
    ]);
    expect(self.urxvt.termlist().map((each) => each.parent)).toEqual([self.parent, term.parent]);
    expect(t.others()[0].window.parent).toBe(t.window);
    term.destroy();
    expect([t.others(), self.urxvt.termlist().length, self.urxvt.TERM]).toEqual([[], 1, undefined]);
  });

  test("every resource slot can be copied to one", async () => {
    const { t, self } = await open({ args: ["-fn", "big", "--color200", "red", "-vb"] });
    const slots = Array.from({ length: api.NUM_RESOURCES }, (_, slot) => self.resource(`+${slot}`));
    self.urxvt.TERM_INIT.push((term) => slots.map((value, slot) => term.resource(`+${slot}`, value)));
    const term = self.new(self.env, "urxvt");
    expect([term.resource("font"), term.resource("color+202"), term.option("visualBell"), t.warnings]).toEqual([
      "big",
      "red",
      true,
      [],
    ]);
  });

  test("a lent extension outlives a reload", async () => {
    const { t, self } = await open();
    self.urxvt.TERM_EXT.push(
      api.defineExtension((tab) => ({
        on_init: () => tab.bind_action("F2", "%:x"),
        on_action: () => tab.tt_write("kept"),
      })),
    );
    self.new(self.env, "urxvt", "-keysym.F1", "extensions:reload");
    const [tab] = t.others();
    tab.press("F1", "F2");
    expect(tab.sent()).toBe("kept");
  });

  test("a failure throws, and leaves nothing queued", async () => {
    const { self } = await open();
    self.urxvt.TERM_INIT.push(() => {});
    expect(() => self.new(self.env, "urxvt", "-bogus")).toThrow(/cannot open a terminal: unknown option/);
    expect(() => self.new(undefined, "urxvt")).toThrow(TypeError);
    expect(self.new(self.env, "urxvt", "--perl-ext-common", "")).toBeUndefined();
  });

  test("an overlay on another terminal ends with its maker", async () => {
    const { t, self } = await openProbe((self) => ({
      on_bell: () => self.new(self.env, "urxvt").overlay_simple(0, 0, "hi"),
    }));
    t.output("\x07");
    expect(t.others()[0].overlays()).toEqual(["hi"]);
    self.detach();
    expect(t.others()[0].overlays()).toEqual([]);
  });
});

test("an event stays selected while any extension wants it", async () => {
  const other = (self) => ({ on_start: () => self.vt_emask_add(api.PointerMotionMask) });
  const { t, self } = await open({ extensions: { other } });
  self.vt_emask_add(api.PointerMotionMask | api.EnterWindowMask);
  self.XChangeInput(self.vt, 0, api.PointerMotionMask | api.EnterWindowMask);
  expect(t.window.system.eventMasks.get(self.vt)).toBe(api.PointerMotionMask);
});
