import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { compileTerminfo } from "@urxvt-ts/terminfo";
import { afterAll, expect, test } from "vitest";
import * as cell from "../../src/screen/index.ts";
import { FULL } from "./cases.ts";
import { TestTerminal } from "./harness.ts";

const TERM = "rxvt-unicode-256color";

const TERMINFO = mkdtempSync(`${tmpdir()}/terminfo-`);
afterAll(() => rmSync(TERMINFO, { recursive: true }));
mkdirSync(`${TERMINFO}/r`);
writeFileSync(`${TERMINFO}/r/${TERM}`, compileTerminfo());
const env = { ...process.env, TERMINFO };

/** Replaces each `<capability parameters>` with what our terminfo entry says. */
const expand = (script: string) =>
  script.replace(/<([a-zA-Z][^>]*)>/g, (_, call) =>
    execFileSync("tput", ["-x", "-T", TERM, ...call.split(" ")], { env }).toString(),
  );

const text = (term: TestTerminal) => term.rows().join("|").replace(/\|+$/, "");
const cursor = (term: TestTerminal) => term.cursor;
const pen = (part: string) => (term: TestTerminal) => term.screen.getPen()[part];
const mode = (name: string) => (term: TestTerminal) => term.emulator.modes[name];
const calls = (term: TestTerminal) => term.calls;
const replies = (term: TestTerminal) => term.replies;
const rendition = (term: TestTerminal) => /\$r0;(.*)m/.exec(term.ask("\x1bP$qm\x1b\\"))?.[1];
const title = (term: TestTerminal) => term.host.title;

const CASES: [string, (term: TestTerminal) => unknown, unknown][] = [
  ["<cup 2 5>", cursor, [2, 5]],
  ["<cup 2 5><home>", cursor, [0, 0]],
  ["<hpa 4><vpa 3>", cursor, [3, 4]],
  ["<cud 3><cuf 7><cuu 2><cub 3>", cursor, [1, 4]],
  ["<cud1><cud1><cuf1><cuf1><cuu1><cub1>", cursor, [1, 1]],
  ["ab<sc><cr>x<rc>y", text, "xby"],
  ["<tbc><hpa 3><hts><cr><ht>", cursor, [0, 3]],
  [`${FULL}<cup 1 1><clear>x`, text, "x"],
  [`${FULL}<cup 1 2><ed>`, text, "0123456789|ab"],
  ["abcdef<hpa 4><el><hpa 0><el1><hpa 2><ech 1>", text, " b d"],
  ["abcdef<cr><dch 2><dch1>", text, "def"],
  ["ab<cr><ich 2><ich1>", text, "   ab"],
  ["ab<cr><smir>x<rmir>y", text, "xyb"],
  ["a<il 2><il1>", text, "|||a"],
  [`${FULL}<dl 2><dl1>`, text, "ABCDEFGHIJ"],
  [`${FULL}<csr 1 3><cup 3 0><ind><indn 1>`, text, "0123456789|ABCDEFGHIJ"],
  ["a<ri><rin 2>", text, "|||a"],
  ["<rmam>0123456789x<smam><cuf1>yz", text, "012345678y|z"],
  ["a<smcup>b", text, " b"],
  ["a<smcup>b<rmcup>c", text, "ac"],
  ["<enacs><smacs>q<rmacs>q<s1ds>q<s0ds>q", text, "─q─q"],
  ["\x1b*0\x1b+0<s2ds><s3ds>\x1bNq\x1bOq", text, "qq"],
  [
    "<bold><sitm><blink><rev><smul>",
    pen("attributes"),
    cell.BOLD | cell.ITALIC | cell.BLINK | cell.REVERSE | cell.UNDERLINE_SINGLE,
  ],
  ["<smso>", pen("attributes"), cell.REVERSE],
  ["<sitm><smso><smul><bold><ritm><rmso><rmul>", pen("attributes"), cell.BOLD],
  ["<bold><sgr0>", pen("attributes"), 0],
  ["<sgr 0 1 0 0 0 1 1 0 0>", pen("attributes"), cell.UNDERLINE_SINGLE | cell.BOLD | cell.CONCEAL],
  ["<setaf 200>", pen("foreground"), cell.PALETTE_BASE + 200],
  ["<setab 3>", pen("background"), cell.PALETTE_BASE + 3],
  ["<setf 1>", pen("foreground"), cell.PALETTE_BASE + 4],
  ["<setb 4>", pen("background"), cell.PALETTE_BASE + 1],
  ["<setab 3><op>", pen("background"), cell.DEFAULT_BACKGROUND],
  ["<initc 1 1000 0 200>\x1b]4;1;?\x07", replies, ["\x1b]4;1;rgb:ffff/0000/3333\x07"]],
  ["<civis>", mode("cursorVisible"), false],
  ["<civis><cnorm>", mode("cursorVisible"), true],
  ["<cvvis>", mode("cursorBlink"), true],
  ["<smkx>", mode("applicationKeypad"), true],
  ["<smkx><rmkx>", mode("applicationKeypad"), false],
  ["\x1b[?5h<flash>", mode("reverseVideo"), false],
  ["<bel>", calls, [["bell"]]],
  ["<tsl>status<fsl>", title, "status"],
  ["<dsl>", title, ""],
  [
    "<mc0><mc5>paper<mc4>",
    calls,
    [
      ["print", "screen"],
      ["print", "paper"],
    ],
  ],
  ["<cup 1 2><u7>", replies, ["\x1b[2;3R"]],
  ["<u9>", replies, [expand("<u8>")]],
  ["ab<smir><is1><cr>x", text, "xb"],
  ["ab<smir><rmam><is2>0123456789x", text, "0123456789|x"],
  ["ab<smacs><rs1>q", text, "q"],
  ["\x1b[?1000h<rs2>", mode("mouseTracking"), "off"],

  ["<dim><invis><smxx><Smol>", pen("attributes"), cell.DIM | cell.CONCEAL | cell.STRIKE | cell.OVERLINE],
  ["<sgr 0 0 0 0 1 0 0 0 0><smxx><Smol><rmxx><Rmol>", pen("attributes"), cell.DIM],
  ["<Smulx 3>", rendition, "4:3"],
  ["<setrgbf 1 2 3><setrgbb 4 5 6><Setulc 460809>", rendition, "38:2::1:2:3;48:2::4:5:6;58:2::7:8:9"],
  ["<setf24 66051><setb24 263430><Setulc 1><ol>", rendition, "38:2::1:2:3;48:2::4:5:6"],
  ["<Ss 6>", mode("cursorShape"), "bar"],
  ["<Ss 6><Se>", mode("cursorShape"), "block"],
  [
    "<Cs #ff0000>\x1b]12;?\x07<Cr>\x1b]12;?\x07",
    replies,
    ["ffff/0000/0000", "0000/0000/0000"].map((rgb) => `\x1b]12;rgb:${rgb}\x07`),
  ],
  ["<Ms c aGk=>", (term) => term.host.selectionText("clipboard"), "hi"],
  ["<Hls one http://a>x", (term) => term.screen.linkAt(0, 0), { id: "one", uri: "http://a" }],
  ["<Swd>file:///tmp<fsl>", (term) => term.emulator.workingDirectory, "/tmp"],
  ["<Sync 1>", mode("synchronized"), true],
  ["<Sync 1><Sync 2>", mode("synchronized"), false],
  ...[
    ["BE", "BD", "bracketedPaste", true, false],
    ["Enbp", "Dsbp", "bracketedPaste", true, false],
    ["fe", "fd", "focusReports", true, false],
    ["Enfcs", "Dsfcs", "focusReports", true, false],
    ["Eneks", "Dseks", "modifyOtherKeys", 1, 0],
  ].flatMap(([on, off, name, set, reset]) => [
    [`<${on}>`, mode(name), set],
    [`<${on}><${off}>`, mode(name), reset],
  ]),
];

test.each(CASES)("%j", (script, observe, expected) => {
  expect(observe(new TestTerminal(10, 4, ["--print-pipe", "cat"]).write(expand(script)))).toEqual(expected);
});

test("the cases use every output capability of the entry", () => {
  const entry = execFileSync("infocmp", ["-1", "-x", TERM], { env }).toString();
  const names = Array.from(entry.matchAll(/^\t([^k]\w*)=/gm), (match) => match[1]);
  const used = CASES.flatMap(([script]) => Array.from(script.matchAll(/<(\w+)/g), (match) => match[1]));
  expect(names.filter((name) => !used.includes(name)).sort()).toEqual(["PE", "PS", "acsc", "u6", "u8"]);
});

test("acsc names the right pictures", () => {
  const pairs = expand("<acsc>").match(/../g) ?? [];
  const codes = [..."+,-.0`afghijklmnopqrstuvwxyz{|}~"].map((name) => pairs.find((pair) => pair[0] === name)?.[1]);
  const term = new TestTerminal(40, 1).write(expand("<smacs>") + codes.join(""));
  expect(term.rows()).toEqual(["→←↑↓█◆▒°±▚☃┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·"]);
});
