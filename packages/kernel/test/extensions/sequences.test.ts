import { openTerminal } from "@urxvt-ts/testing";
import fc from "fast-check";
import { expect, test } from "vitest";

const ST = "\x1b\\";

/** A terminal whose extension logs the sequences of some names. */
async function listening(...names) {
  const log = [];
  const listener = (self) => {
    for (const name of names) {
      self.claim_sequence(name, (params) => {
        const pieces = [];
        return {
          data: (piece) => pieces.push(piece),
          end: (terminator) => log.push([name, params, Buffer.concat(pieces).toString(), terminator]),
          abort: () => log.push([name, "aborted"]),
        };
      });
    }
    return { on_osc_seq: (code) => void log.push(["hook", code]) };
  };
  return { t: await openTerminal({ extensions: { listener } }), log };
}

/** A terminal whose extension holds the output at `APC wait` until the test lets go. */
async function holding() {
  const holds = [];
  const selves = [];
  const holder = (self) => {
    selves.push(self);
    self.claim_sequence("APC wait", () => ({ end: () => new Promise((...settle) => holds.push(settle)) }));
  };
  return { t: await openTerminal({ extensions: { holder } }), holds, extension: selves[0] };
}

test("each kind of sequence reaches its claim, and others go their usual way", async () => {
  const { t, log } = await listening("DCS q", "DCS +q", "APC G", "OSC 1337;File=", "CSI ?S");
  t.output(`\x1bP0;;8qa\r\nb${ST}\x1bP+q544e${ST}\x1b_Gé${ST}\x1b]1337;File=x\x07\x1b[?2;1S`);
  t.output(`\x1b]1337;Other\x07\x1b_H${ST}\x1b^G${ST}\x1bP$qr${ST}text`);
  expect(log).toEqual([
    ["DCS q", [0, 0, 8], "ab", ST],
    ["DCS +q", [0], "544e", ST],
    ["APC G", [], "é", ST],
    ["OSC 1337;File=", [], "x", "\x07"],
    ["CSI ?S", [2, 1], "", ""],
    ["hook", 1337],
  ]);
  expect(t.sent()).toBe(`\x1bP1$r1;24r${ST}`);
  expect(t.screen()).toEqual(["text"]);
});

test("a payload arrives whole however it is cut, also past the limit of an OSC", async () => {
  const { t, log } = await listening("OSC 5151;");
  const check = (length, cuts) => {
    const payload = "0123456ü".repeat(length);
    const bytes = Buffer.from(`\x1b]5151;${payload}${ST}`);
    const ends = [...cuts.map((cut) => cut % bytes.length).sort((a, b) => a - b), bytes.length];
    for (const [index, end] of ends.entries()) t.output(bytes.subarray(ends[index - 1] ?? 0, end));
    expect(log.splice(0).map((entry) => entry[2] === payload)).toEqual([true]);
  };
  fc.assert(fc.property(fc.nat(10_000), fc.array(fc.nat(), { maxLength: 5 }), check), { seed: 1, numRuns: 20 });
  t.output(`\x1b]5151;${"x".repeat(9 << 20)}\x07`);
  expect(log[0][2].length).toBe(9 << 20);
});

test.each(["\x18", "\x1b[m", "\x1b\x1b\\", "\x1bc"])("%j breaks a sequence off", async (interruption) => {
  const { t, log } = await listening("APC G");
  t.output(`\x1b_G${"x".repeat(40_000)}${interruption}after${ST}`);
  expect(log).toEqual([["APC G", "aborted"]]);
  expect(t.screen()).toEqual(["after"]);
});

test("held output keeps its order, while keys and cmd_parse go on", async () => {
  const { t, holds, extension } = await holding();
  t.output(`a\x1b_wait${ST}c\x1b[5n\x1b_wait${ST}d`);
  t.output("e");
  t.type("k");
  extension.cmd_parse("b");
  expect([t.screen(), t.sent()]).toEqual([["ab"], "k"]);
  holds[0][0]();
  await t.until(() => holds.length === 2);
  expect([t.screen(), t.sent()]).toEqual([["abc"], "\x1b[0n"]);
  holds[1][0]();
  await t.until(() => !t.pty.held);
  expect(t.screen()).toEqual(["abcde"]);
});

test("a sequence from cmd_parse holds the rest of that data, and the program's output behind it", async () => {
  const { t, holds, extension } = await holding();
  extension.cmd_parse(`a\x1b_wait${ST}b`);
  t.output("c");
  holds[0][0]();
  await t.until(() => !t.pty.held);
  expect(t.screen()).toEqual(["abc"]);
});

test.each([
  ["a rejection", ({ holds }) => holds[0][1](new Error("broken")), /broken/],
  ["the time limit", ({ t }) => t.advance(30_000), /held the output for 30 s/],
  ["the extension's end", ({ extension }) => extension.detach("gone"), /gone/],
])("%s releases the output", async (_, cause, warning) => {
  const setting = await holding();
  const { t } = setting;
  t.output(`\x1b_wait${ST}after`);
  cause(setting);
  await t.until(() => !t.pty.held);
  expect(t.screen()).toEqual(["after"]);
  expect(t.warnings).toEqual([expect.stringMatching(warning)]);
});

const LOOSE = `//:META:SEQUENCE:APC echo
//:META:MODE:4711:set
//:META:ATTRIBUTE:4
export default (self) => {
  self.title("loaded");
  self.claim_sequence("APC echo", () => ({ end: () => self.reply("APC", \`\\n\${self.private_mode(4711)}\`) }));
};`;

test("a loose file's attribute and mode are served before its first sequence loads it", async () => {
  const t = await openTerminal({ files: { ".urxvt/ext/echo.ts": LOOSE } });
  t.output("\x1b[c\x1b[?4711$p\x1b[?4711l\x1b[?4711$p");
  expect(t.sent()).toBe("\x1b[?62;4;22c\x1b[?4711;1$y\x1b[?4711;2$y");
  expect(t.window.title).not.toBe("loaded");
  t.output(`\x1b_echo${ST}\x1bc\x1b_echo${ST}`);
  expect(t.sent()).toBe(`\x1b_false${ST}\x1b_true${ST}`);
});

test("/NAME forbids all of that", async () => {
  const t = await openTerminal({ files: { ".urxvt/ext/echo.ts": LOOSE }, args: ["-pe", "/echo"] });
  t.output(`\x1b[c\x1b[?4711$p\x1b_echo${ST}`);
  expect(t.sent()).toBe("\x1b[?1;2c\x1b[?4711;0$y");
});

test.each(["CSI m", "DCS", "OSC ", "ESC c"])("%j cannot be claimed", async (name) => {
  const { t } = await listening(name);
  expect(t.warnings).toEqual([expect.stringContaining("names no sequence that can be claimed")]);
});
