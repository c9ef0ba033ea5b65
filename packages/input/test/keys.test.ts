import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { encodeKey, type InputModes, keysymFromName, keysymToCodePoint } from "../src/index.ts";
import { contextWith, shown, stateOf } from "./context.ts";

interface Options extends Partial<InputModes> {
  flags?: string[];
  base?: string;
  text?: string;
  keycode?: number;
  repeat?: boolean;
  release?: boolean;
}

/** What a key such as "CS-Up" sends. Its text is worked out as X would. */
function send(spec: string, { flags, base, text, keycode, repeat = false, release, ...modes }: Options = {}) {
  const [name, letters = ""] = spec.split("-").reverse();
  const keysym = keysymFromName(name) as number;
  let code = keysymToCodePoint(keysym);
  if (code && letters.includes("C") && (code === 0x20 || (code >= 0x40 && code < 0x7f))) code &= 0x1f;
  const baseKeysym = keysymFromName(base ?? (name.length === 1 ? name.toLowerCase() : name)) as number;
  const key = {
    keysym,
    baseKeysym,
    keycode,
    repeat,
    text: text ?? (code === undefined ? "" : String.fromCodePoint(code)),
  };
  return shown(encodeKey(key, stateOf(letters), release ? "release" : "press", contextWith(modes, flags)));
}

const sends = (cases: [spec: string, expected: string, options?: Options][], shared: Options = {}) =>
  test.each(cases)("%s sends %j", (...[spec, expected, options]) => {
    expect(send(spec, { ...shared, ...options })).toBe(expected);
  });

test("every key that terminfo names sends what it says", () => {
  // biome-ignore format: a table
  const keys: Record<string, string> = {
    ka1: "KP_Home", ka3: "KP_Prior", kb2: "KP_Begin", kc1: "KP_End", kc3: "KP_Next", kent: "KP_Enter", kbs: "BackSpace",
    kcbt: "S-ISO_Left_Tab", kcub1: "Left", kcud1: "Down", kcuf1: "Right", kcuu1: "Up", kdch1: "Delete", kel: "C-End",
    kend: "End", kfnd: "Find", khome: "Home", kich1: "Insert", knp: "Next", kpp: "Prior", kslt: "Select",
  };
  const modified = {
    DC: "Delete",
    END: "End",
    FND: "Find",
    HOM: "Home",
    IC: "Insert",
    LFT: "Left",
    RIT: "Right",
    UP: "Up",
    DN: "Down",
    NXT: "Next",
    PRV: "Prior",
  };
  for (const [name, key] of Object.entries(modified))
    Object.assign(keys, { [`k${name}`]: `S-${key}`, [`k${name}5`]: `C-${key}`, [`k${name}6`]: `CS-${key}` });

  const entry = execFileSync("infocmp", ["-x", "-1", "rxvt-unicode-256color"], { encoding: "utf8" });
  const named = [...entry.matchAll(/^\t(k(?!mous)\w+)=(.*),$/gm)];
  expect(named.length).toBeGreaterThan(40);
  for (const [, name, value] of named) {
    const expected = value.replace("^?", "\x7f").replace("\\177", "\x7f").replaceAll("\\", "");
    const spec = keys[name] ?? name.replace("kf", "F");
    expect([name, send(spec, { applicationKeypad: true })]).toEqual([name, expected]);
  }
});

describe("urxvt's keys", () => {
  // biome-ignore format: a table
  sends([
    ["a", "a"], ["C-a", "\x01"], ["C-space", "\0"], ["M-a", "Ea"], ["eacute", "\xc3\xa9"], ["C-minus", "\x1f"],
    ["Shift_L", ""], ["M-Shift_L", ""], ["dead_acute", ""], ["a", "", { release: true }],
    ["S-F1", "E[23~"], ["CS-F1", "E[23^"], ["S-F10", "E[34~"], ["S-F11", "E[23$"], ["CS-F12", "E[24@"], ["F35", "E[49~"],
    ["Help", "E[28~"], ["Menu", "E[29~"], ["Execute", "E[3~"], ["M-Up", "EE[A"], ["CS-Up", "E[a"],
    ["Up", "EOA", { applicationCursor: true }], ["C-Up", "EOa", { applicationCursor: true }],
    ["C-Tab", "\t"], ["S-Tab", "E[Z"], ["Return", "\r"], ["KP_Enter", "\r\n", { newline: true }],
    ["C-BackSpace", "\b"], ["BackSpace", "\b", { backspaceSendsBs: true }], ["C-BackSpace", "\x7f", { backspaceSendsBs: true }],
    ["C-BackSpace", "B", { flags: ["--backspacekey", "B"] }], ["S-Delete", "D", { flags: ["--deletekey", "D"] }],
    ["M-a", "\xe1", { flags: ["-meta8"] }], ["M-Up", "E[\xc1", { flags: ["-meta8"] }],
    ["KP_F2", "EOQ"], ["KP_Add", "+"], ["S-KP_Multiply", "EOj"], ["C-KP_Home", "E[7^"], ["KP_Begin", ""], ["S-KP_7", "EOw"],
  ]);
});

describe("the application keypad", () => {
  // biome-ignore format: a table
  sends([
    ["KP_Divide", "EOo"], ["KP_Delete", "EOn"], ["KP_Insert", "EOp"], ["S-KP_7", "7"], ["N-KP_7", "7"], ["NS-KP_Home", "E[7$"], ["NS-KP_Enter", "\r"],
  ], { applicationKeypad: true });
});

describe("modifyOtherKeys 1", () => {
  // biome-ignore format: a table
  sends([
    ["C-a", "\x01"], ["M-a", "Ea"], ["C-1", "E[27;5;49~"], ["C-comma", "E[27;5;44~"], ["S-Return", "E[27;2;13~"], ["C-Tab", "E[27;5;9~"], ["S-A", "A"],
  ], { modifyOtherKeys: 1 });
});

describe("modifyOtherKeys 2", () => {
  // biome-ignore format: a table
  sends([
    ["a", "a"], ["C-i", "E[27;5;105~"], ["M-a", "E[27;3;97~"], ["S-A", "E[27;2;65~"], ["S-exclam", "!"], ["S-space", "E[27;2;32~"],
    ["S-ISO_Left_Tab", "E[Z"], ["CS-ISO_Left_Tab", "E[27;6;9~"], ["C-Up", "EOa"], ["Escape", "E"], ["C-a", "", { release: true }],
    ["S-E", "\xc3\x89", { text: "É" }], ["S-E", "", { text: "" }],
  ], { modifyOtherKeys: 2 });
});

describe("kitty: disambiguate", () => {
  // biome-ignore format: a table
  sends([
    ["a", "a"], ["S-A", "A"], ["N-KP_1", "1"], ["I-at", "@"], ["Escape", "E[27u"], ["C-c", "E[99;5u"], ["CS-C", "E[99;6u"], ["M-a", "E[97;3u"],
    ["W-a", "E[97;9u"], ["Return", "\r"], ["N-Return", "\r"], ["S-Return", "E[13;2u"], ["S-ISO_Left_Tab", "E[9;2u"], ["BackSpace", "\x7f"],
    ["Up", "E[A", { applicationCursor: true }], ["C-Home", "E[1;5H"], ["L-End", "E[1;65F"], ["F1", "E[P"], ["F3", "E[13~"], ["F13", "E[57376u"],
    ["KP_Enter", "E[57414u"], ["Shift_L", ""], ["dead_acute", ""], ["Escape", "", { release: true }],
  ], { kittyFlags: 1, modifyOtherKeys: 0 });
});

describe("kitty: event types", () => {
  // biome-ignore format: a table
  sends([
    ["a", "a", { repeat: true }], ["a", "E[97;1:3u", { release: true }], ["Up", "E[1;1:2A", { repeat: true }],
    ["Up", "", { release: true, repeat: true }], ["Return", "", { release: true }], ["Escape", "E", { kittyFlags: 2 }],
    ["C-c", "\x03", { kittyFlags: 2 }],
  ], { kittyFlags: 3 });
});

describe("kitty: every flag", () => {
  // biome-ignore format: a table
  sends([
    ["a", "E[97;;97u"], ["S-A", "E[97:65;2;65u"], ["S-exclam", "E[49:33;2;33u", { base: "1" }], ["C-a", "E[97;5u"], ["Return", "E[13u"],
    ["C-Cyrillic_es", "E[1089::99;5u", { keycode: 54 }], ["C-c", "E[99;5u", { keycode: 54 }], ["Control_L", "E[57442;5u"],
    ["C-Control_L", "E[57442;1:3u", { release: true }], ["S-Meta_L", "E[57443;4u", { base: "Alt_L" }], ["N-KP_1", "E[57400;129;49u"],
    ["e", "E[0;;233u", { text: "é" }], ["e", "\xc3\xa9", { text: "é", kittyFlags: 8 }], ["a", "E[97u", { kittyFlags: 8 }],
  ], { kittyFlags: 31 });
});
