import { describe, expect, test } from "vitest";
import { ColorSlot } from "../../src/color/slots.ts";
import { replies } from "./cases.ts";
import { TestTerminal } from "./harness.ts";

const osc = (...bodies: string[]) => bodies.map((body) => `\x1b]${body}\x07`).join("");

test.each([
  ["OSC 0 sets both names", osc("0;a;b"), "a;b", "a;b"],
  ["OSC 1 sets the icon name", osc("1;a"), "title", "a"],
  ["OSC 2 sets the title, up to ST", "\x1b]2;a\x1b\\", "a", "icon"],
  ["or up to the byte 0x9c", Buffer.from("\x1b]2;a\x9c", "latin1"), "a", "icon"],
  ["which may also be part of a character", osc("2;Ü"), "Ü", "icon"],
  ["a title holds no control, even one quoted by SYN", osc("2;a\x16\x07\nb"), "ab", "icon"],
  ["the stack restores both", `\x1b[22t${osc("0;a")}\x1b[23t`, "title", "icon"],
  ["or one", `\x1b[22t${osc("0;a")}\x1b[23;2t`, "title", "a"],
  ["an empty stack restores nothing", `${osc("0;a")}\x1b[23t`, "a", "a"],
  ["CSI 8 n shows the version", "\x1b[8n", "urxvt-ts(9.30)", "icon"],
])("%s", (_, output, title, iconName) => {
  expect(new TestTerminal().write(output).host).toMatchObject({ title, iconName });
});

describe("colours", () => {
  replies([
    [
      "a reply ends as its request did",
      "\x1b]4;1;?\x07\x1b]4;1;?\x1b\\",
      "\x1b]4;1;rgb:cdcd/0000/0000\x07\x1b]4;1;rgb:cdcd/0000/0000\x1b\\",
    ],
    [
      "OSC 4 takes pairs",
      osc("4;1;#102030;200;rgb:f/0/8;1;?;200;?"),
      osc("4;1;rgb:1010/2020/3030", "4;200;rgb:ffff/0000/8888"),
    ],
    [
      "OSC 104 resets some",
      osc("4;1;#fff;2;#000", "104;1", "4;1;?;2;?"),
      osc("4;1;rgb:cdcd/0000/0000", "4;2;rgb:0000/0000/0000"),
    ],
    ["or all", osc("4;2;#000", "104", "4;2;?"), osc("4;2;rgb:0000/cdcd/0000")],
    ["a bad colour changes nothing", osc("4;1;nonsense", "4;1;?"), osc("4;1;rgb:cdcd/0000/0000")],
    ["OSC 5 is OSC 4 from 256", osc("5;0;#102030", "4;256;?"), osc("4;256;rgb:1010/2020/3030")],
    [
      "OSC 10 goes on to 11",
      osc("10;#101010;#202020", "10;?;?"),
      osc("10;rgb:1010/1010/1010", "11;rgb:2020/2020/2020"),
    ],
    [
      "OSC 39 and 49 are their old numbers",
      osc("39;#101010", "49;#202020", "10;?;?"),
      osc("10;rgb:1010/1010/1010", "11;rgb:2020/2020/2020"),
    ],
    ["OSC 111 resets the background", osc("11;#000", "111", "11;?"), osc("11;rgb:ffff/ffff/ffff")],
    ["a translucent colour", osc("11;rgba:0000/0000/0000/8000", "11;?"), osc("11;rgba:0000/0000/0000/8000")],
  ]);

  test.each([
    [12, "cursor"],
    [13, "pointerForeground"],
    [14, "pointerBackground"],
    [17, "highlight"],
    [19, "highlightText"],
    [704, "italic"],
    [706, "bold"],
    [707, "underline"],
    [708, "border"],
  ])("OSC %i sets and reports the colour of %s", (code, slot) => {
    const term = new TestTerminal();
    expect(term.ask(osc(`${code};rgb:11/22/33`, `${code};?`))).toBe(osc(`${code};rgb:1111/2222/3333`));
    expect(term.host.palette.get(ColorSlot[slot])).toEqual({ r: 0x1111, g: 0x2222, b: 0x3333, a: 0xffff });
  });
});

describe("urxvt's own", () => {
  replies(
    [
      ["OSC 3 sets, reports and deletes a property", osc("3;A=b=c", "3;?A", "3;A", "3;?A"), osc("3;b=c", "3;")],
      [
        "OSC 701 sets and reports the locale",
        osc("701;de_DE.ISO-8859-1", "701;../x", "701;?"),
        osc("701;de_DE.ISO-8859-1"),
      ],
      ["OSC 702 reports the version", osc("702;?"), osc("702;rxvt-unicode;urxvt;9;3")],
      ["OSC 776 reports the cell's size", osc("776;?"), osc("776;8;16;12")],
      ["OSC 46 and 55 are ignored", osc("46;?", "55;?"), ""],
    ],
    ["-insecure"],
  );

  test.each([
    [50, "font"],
    [710, "font"],
    [711, "boldFont"],
    [712, "italicFont"],
    [713, "boldItalicFont"],
  ] as const)("OSC %i sets and reports %s", (code, setting) => {
    const term = new TestTerminal(10, 4, ["-insecure"]);
    expect(term.ask(osc(`${code};xft:Mono-9`, `${code};?`))).toBe(osc(`${code};xft:Mono-9`));
    expect(term.host.settings.text(setting)).toBe("xft:Mono-9");
  });

  test("OSC 720 and 721 scroll the view", () => {
    expect(new TestTerminal().write(osc("720;5", "721;2", "720;x")).calls).toEqual([
      ["scrollView", -5],
      ["scrollView", 2],
    ]);
  });
});

test.each([
  ["file://host/a%20b/%C3%A9", "/a b/é"],
  ["file:///a%0Ab", "/ab"],
  ["http://host/a", "/before"],
  ["", undefined],
])("OSC 7 with %j makes the directory %j", (url, directory) => {
  expect(new TestTerminal().write(osc("7;file:///before", `7;${url}`)).emulator.workingDirectory).toBe(directory);
});

test("OSC 8 links text until it is closed, through SGR 0 and into the history", () => {
  const { screen } = new TestTerminal().write(`a${osc("8;x=y:id=7;http://h/a;b")}b\x1b[mc${osc("8;;")}d\x1b[S`);
  const link = { uri: "http://h/a;b", id: "7" };
  expect([0, 1, 2, 3].map((col) => screen.linkAt(-1, col))).toEqual([undefined, link, link, undefined]);
});

test.each([
  ["c;w6k=", "é", undefined],
  ["p;w6k=", undefined, "é"],
  ["pc;w6k=", "é", "é"],
  [";w6k=", "é", undefined],
  ["c;not base64", undefined, undefined],
])("OSC 52;%s gives CLIPBOARD %j and PRIMARY %j", (payload, clipboard, primary) => {
  const { host } = new TestTerminal().write(osc(`52;${payload}`));
  expect([host.selectionText("clipboard"), host.selectionText("primary")]).toEqual([clipboard, primary]);
});

test("OSC 133 marks rows, also in the history", () => {
  const { screen } = new TestTerminal().write(
    `${osc("133;A")}$ ${osc("133;B")}ls\r\n${osc("133;C")}x${osc("133;D;2")}\x1b[S`,
  );
  expect(screen.marksAt(-1)).toEqual([
    { kind: "prompt", col: 0 },
    { kind: "command", col: 2 },
  ]);
  expect(screen.marksAt(0)).toEqual([
    { kind: "output", col: 0 },
    { kind: "end", col: 1, status: 2 },
  ]);
});
