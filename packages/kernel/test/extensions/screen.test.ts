import * as api from "@urxvt-ts/api";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openProbe } from "./open.ts";

const { NOCHAR, RS_Bold, RS_RVid, RS_Uline, TRUE_COLOR } = api;
const open = (options = {}) => openProbe(undefined, { cols: 10, rows: 4, ...options });

describe("rows", () => {
  test("ROW_t has a unit for each cell", async () => {
    const { t, self } = await open();
    t.output("a日😀e\u0301𝐀z");
    const text = self.ROW_t(0);
    expect([text.length, text.slice(0, 5), text.indexOf("z")]).toEqual([10, `a日${NOCHAR}😀`, 7]);
    expect(self.special_decode(text)).toBe("a日😀e\u0301𝐀z  ");
    expect([self.ROW_string(0), self.ROW_l(0)]).toEqual(["a日😀e\u0301𝐀z", 8]);
  });

  test("ROW_t writes a part, returns the old row, and keeps the length", async () => {
    const { t, self } = await open();
    t.output("abcdef");
    expect(self.ROW_t(0, self.special_encode("x😀o\u0308y"), 1, 1, 3)).toBe("abcdef    ");
    self.want_refresh();
    expect([t.visible(), self.ROW_l(0)]).toEqual([["a😀o\u0308ef"], 6]);
    expect(() => self.ROW_t(0, "abc", 8)).toThrow("3 cells do not fit at column 8");
    expect(() => self.ROW_r(0, [0], -1)).toThrow(RangeError);
  });

  test("history can be read and written; beyond it there is nothing", async () => {
    const { t, self } = await open({ args: ["-sl", "2"] });
    t.output("0\r\n1\r\n2\r\n\n\n\n");
    self.ROW_t(-2, "X");
    expect([self.top_row, self.nsaved, self.scrolled_rows, self.saveLines, self.total_rows]).toEqual([-2, 2, 3, 2, 6]);
    expect([self.view_start(-9), self.view_start(), t.visible()]).toEqual([0, -2, ["X", "2"]]);
    for (const row of [-3, 4, 0.5, Number.NaN]) {
      const results = [self.ROW_t(row), self.ROW_r(row), self.ROW_l(row), self.is_longer(row), self.ROW_string(row)];
      expect(results).toEqual(Array(5).fill(undefined));
    }
  });

  test("ROW_l and ROW_is_longer change what a selection takes", async () => {
    const { t, self } = await open();
    t.output("abcdefghij\r\nklmno");
    expect([self.ROW_is_longer(0, true), self.is_longer(0), self.ROW_l(1, 2)]).toEqual([false, true, 5]);
    t.click(0, 0, { count: 3 });
    expect(t.selection()).toBe("abcdefghijkl\n");
  });

  test("a line spans its rows; the gap before a wide character is no blank", async () => {
    const { t, self } = await open();
    t.output("\r\n123456789日本");
    const line = self.line(2);
    expect([line.beg, line.end, line.l, self.ROW_l(1), line.r().length]).toEqual([1, 2, 14, 10, 14]);
    expect(self.special_decode(line.t())).toBe("123456789日本");
    expect([line.offset_of(2, 2), line.coord_of(12), line.coord_of(-3)]).toEqual([12, [2, 2], [1, -3]]);
    expect(line.t(line.t().replace("本", "語").replace("1", "x"))).toBe(`x23456789${NOCHAR}日${NOCHAR}語${NOCHAR}`);
    line.r(line.r().map((rend, index) => (index > 7 && index < 12 ? rend | RS_Uline : rend)));
    self.want_refresh();
    expect([t.visible(), t.marked(RS_Uline)]).toEqual([
      ["", "x23456789", "日語"],
      ["9 ", "日"],
    ]);
  });

  test("links, marks and the directory", async () => {
    const { t, self } = await open();
    t.output("\x1b]133;A\x07$ \x1b]8;id=7;http://a/\x07x\x1b]8;;\x07y\x1b]133;D;2\x07\x1b]7;file://host/tmp/a%20b\x07");
    expect([self.link_at(0, 2), self.link_at(0, 3)]).toEqual([{ uri: "http://a/", id: "7" }, undefined]);
    expect([self.has_links(0), self.has_links(1), self.working_directory]).toEqual([true, false, "/tmp/a b"]);
    expect(self.marks_at(0)).toEqual([
      { kind: "prompt", col: 0 },
      { kind: "end", col: 4, status: 2 },
    ]);
  });
});

describe("cell text", () => {
  test("decoding undoes encoding, and the length is the width", async () => {
    const { self } = await open();
    const bases = fc.constantFrom(
      "a",
      " ",
      "\t",
      "\n",
      "日",
      "😀",
      "𝐀",
      "\ue0b0",
      "\uf8ff",
      "\uf8fe",
      "\u{f0001}",
      "\uffff",
      "\ud800x",
    );
    const cluster = fc.tuple(
      bases,
      fc.string({ unit: fc.constantFrom("\u0301", "\u0308", "\u200d", "\ufe0f", "\u{e0100}"), maxLength: 2 }),
    );
    const property = fc.property(fc.array(cluster), (clusters) => {
      const string = clusters.flat().join("");
      const text = self.special_encode(string);
      expect([self.special_decode(text), text.length]).toEqual([string, self.strwidth(string)]);
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
    expect(() => self.special_encode("\u0301")).toThrow("combining");
  });

  test("placeholders are reused without harm to a text in hand", async () => {
    const { self } = await open();
    for (let round = 0; round < 4; round++) {
      const string = Array.from(
        { length: 5000 },
        (_, index) => `${String.fromCharCode(0x4e00 + round * 5000 + index)}\u0301`,
      ).join("");
      expect(self.special_decode(self.special_encode(`\ue0b0${string}`))).toBe(`\ue0b0${string}`);
    }
  });

  test("the locale's encoding", async () => {
    const { t, self } = await open({ env: { LANG: "de_DE.ISO-8859-1" } });
    expect([[...self.locale_encode("é")], self.locale_decode(Uint8Array.of(0xe9))]).toEqual([[0xe9], "é"]);
    expect([self.locale, self.locale_encode(undefined), self.locale_decode(undefined)]).toEqual([
      "de_DE.ISO-8859-1",
      undefined,
      undefined,
    ]);
    self.tt_write("é");
    self.cmd_parse(Uint8Array.of(0xe9));
    expect([[...t.sentBytes()], t.screen()]).toEqual([[0xe9], ["é"]]);
  });
});

describe("renditions", () => {
  const drawn = (t) =>
    t.window.frame.rows.map((row) =>
      [row.attributes, row.foreground, row.background, row.underlineColor].map((each) => [...each]),
    );

  test("follow SGR, and apply to new output", async () => {
    const { t, self } = await open();
    t.output("a\x1b[1;3;4;5;7;31;48;5;200mb");
    const [plain, styled] = self.ROW_r(0);
    const bits = RS_Bold | api.RS_Italic | RS_Uline | api.RS_Blink | RS_RVid;
    expect([plain, styled]).toEqual([api.DEFAULT_RSTYLE, api.SET_COLOR(bits, 3, 202)]);
    expect(self.rstyle(api.SET_CUSTOM(api.OVERLAY_RSTYLE, 31))).toBe(styled);
    t.output("c");
    expect([api.GET_BASEFG, api.GET_BASEBG, api.GET_CUSTOM].map((get) => get(t.rendAt(0, 2)))).toEqual([2, 13, 31]);
  });

  test("thousands of exact colours and the styles with no bit survive, also when moved", async () => {
    const { t, self } = await open({ cols: 200, rows: 30 });
    const cell = (n) =>
      `\x1b[0;${["2", "4:3", "9", "53", "58;5;9;4"][n % 5]};38;2;${n >> 8};${n & 255};1;48;2;2;${n >> 8};${n & 255}mx`;
    t.output(Array.from({ length: 6000 }, (_, n) => cell(n)).join(""));
    const before = drawn(t);
    const line = self.line(0);
    const rends = line.r();
    expect(rends.every((rend) => rend === (rend & 0x7fffffff))).toBe(true);
    line.r(rends.map((rend) => rend ^ RS_RVid).reverse());
    line.r(
      line
        .r()
        .map((rend) => rend ^ RS_RVid)
        .reverse(),
    );
    self.scr_recolor();
    t.settle();
    expect(drawn(t)).toEqual(before);
  });

  test("recolouring a rich rend keeps the rest of it", async () => {
    const { t, self } = await open();
    t.output("\x1b[9;38;2;1;2;3;48;2;4;5;6ma\x1b[0;9;31;48;2;4;5;6mb\x1b[0;38;2;1;2;3mc");
    const [a, b, c] = self.ROW_r(0);
    expect([api.GET_BASEFG(a), api.GET_BASEBG(a)]).toEqual([TRUE_COLOR | 0x010203, TRUE_COLOR | 0x040506]);
    expect([api.SET_FGCOLOR(a, 3), api.SET_FGCOLOR(c, 0)]).toEqual([b, api.DEFAULT_RSTYLE]);
    expect(api.SET_FGCOLOR(api.DEFAULT_RSTYLE, api.GET_BASEFG(a))).toBe(c);
  });

  test("scr_xor_span and scr_xor_rect flip, and flip back", async () => {
    const { t, self } = await open();
    t.output("0123456789abc\r\nxyzzy");
    self.scr_xor_span(0, 8, 1, 2);
    self.want_refresh();
    expect(t.marked(RS_RVid)).toEqual(["89", "ab"]);
    self.scr_xor_span(0, 8, 1, 2);
    self.scr_xor_rect(1, 1, 9, 5);
    self.refresh_check();
    expect([t.marked(RS_RVid), t.marked(RS_Uline)]).toEqual([
      ["bc", "yzzy"],
      ["  ", "    "],
    ]);
  });
});

describe("output", () => {
  test("a filter prints through scr_add_lines, which takes no escapes", async () => {
    const { t, self } = await openProbe((self) => ({
      on_add_lines: (text) => self.scr_add_lines(text.toUpperCase()) ?? true,
    }));
    t.output("one\r\ntwo");
    self.scr_add_lines("\x1b[H");
    expect(t.visible()).toEqual(["ONE", expect.stringMatching(/^TWO.?\[H$/)]);
  });

  test("cmd_parse works inside the parser, and leaves a half-read sequence alone", async () => {
    const { t, self } = await openProbe((self) => ({ on_osc_seq_perl: () => self.cmd_parse("\x1b[1mB\x1b[m") }));
    t.output("a\x1b]777;x\x07c\x1b[");
    self.cmd_parse("d");
    t.output("1me");
    expect([t.visible(), t.marked(RS_Bold)]).toEqual([["aBcde"], ["B", "e"]]);
  });

  test("cursor, screens, modes and the bell", async () => {
    const { t, self } = await open();
    t.output("main\x1b[?25l\x1b[?2004h\x1b(0");
    expect([self.hidden_cursor, self.cur_charset]).toEqual([true, "0"]);
    expect(self.priv_modes & (api.PrivMode_Default | api.PrivMode_BracketPaste)).toBe(
      api.PrivMode_Autowrap | api.PrivMode_ShiftKeys | api.PrivMode_BracketPaste,
    );
    expect([self.screen_cur(99, 2), self.screen_cur()]).toEqual([
      [0, 4],
      [3, 2],
    ]);
    self.scr_change_screen(1);
    self.scr_bell();
    expect([self.current_screen, t.visible(), t.window.beeps, t.window.frame.cursor.row]).toEqual([1, [], 1, 3]);
  });
});

describe("overlays", () => {
  test("are drawn over the screen, and never enter it", async () => {
    const { t, self } = await open();
    t.output("\r\nabcdefghij");
    const box = self.overlay(-1, 0, 3, 1);
    box.set(1, 0, self.special_encode("日x"), [RS_Bold, RS_Bold]);
    expect(t.visible()).toEqual(["     ╔═══╗", "abcde║ 日║", "     ╚═══╝"]);
    expect([t.rendAt(1, 6), t.marked(RS_Bold), t.screen()]).toEqual([api.OVERLAY_RSTYLE, ["日"], ["", "abcdefghij"]]);
    box.hide();
    expect(t.overlays()).toEqual([]);
    box.show();
    expect(t.overlays()).toEqual([" 日"]);
    box.dispose();
    box.show();
    expect(t.visible()).toEqual(["", "abcdefghij"]);
  });

  test("the earliest is on top; a simple one fits its lines", async () => {
    const { t, self } = await open();
    self.overlay(0, 1, 2, 1, api.DEFAULT_RSTYLE, 0).set(0, 0, "**");
    self.overlay_simple(0, 0, "a\n日本\n");
    expect(t.visible()).toEqual(["╔════╗", "**   ║", "║日本║", "╚════╝"]);
    expect(() => self.overlay(0, 0, -1, 1)).toThrow(RangeError);
    expect(() => self.overlay(Number.NaN, 0, 1, 1)).toThrow(TypeError);
  });

  test("the old calls share one box", async () => {
    const { t, self } = await open();
    self.scr_overlay(0, 0, "old");
    expect(t.overlays()).toEqual(["old"]);
    self.scr_overlay_new(0, 0, 4, 1);
    self.scr_overlay_set(0, 0, "ab");
    self.scr_overlay_set_char(2, 0, 0x63);
    expect(t.overlays()).toEqual(["abc"]);
    self.scr_overlay_off();
    expect(t.overlays()).toEqual([]);
  });
});
