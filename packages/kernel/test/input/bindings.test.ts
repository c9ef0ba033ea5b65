import { describe, expect, test } from "vitest";
import {
  Bindings,
  Keysym,
  keysymFromName,
  keysymName,
  keysymNames,
  keysymToCodePoint,
  parseAction,
} from "../../src/input/index.ts";
import { MASKS, stateOf } from "./context.ts";

function bound(specs: string[], masks = MASKS) {
  const bindings = new Bindings(masks);
  for (const spec of specs) {
    const { keysym, modifiers } = bindings.parseKey(spec) ?? expect.unreachable();
    bindings.add(keysym, modifiers, spec);
  }
  return (letters: string, keypad = false) => bindings.lookup(0x61, stateOf(letters), keypad);
}

describe("bindings", () => {
  test("need at least their modifiers, and the one with the most wins", () => {
    const press = bound(["C-M-a", "C-a", "a"]);
    expect([press("N"), press("CN"), press("CML")]).toEqual(["a", "C-a", "C-M-a"]);
    expect(bound(["C-a"])("M")).toBeUndefined();
  });

  test("replace one of the same combination, however it is spelt", () => {
    expect(bound(["C-M-a", "Mod1-Control-0x61"])("CM")).toBe("Mod1-Control-0x61");
  });

  test("K follows the keypad's mode, which Shift inverts", () => {
    const press = bound(["K-a"]);
    expect([press("", true), press("S", true), press("S"), press("")]).toEqual(["K-a", undefined, "K-a", undefined]);
  });

  test("with a modifier that the keyboard lacks never match", () => {
    expect(bound(["I-a"], { ...MASKS, level3: 0 })("")).toBeUndefined();
  });

  test.each([
    ["S-L-C-A-N-I-a", 0x9f],
    ["4-a", 64],
    ["CM-a", 0x0c],
    ["ControlShift-a", 0x05],
    ["Shift-Lock-NumLock-ISOLevel3-Meta-a", 0x9b],
  ])("%s has the state %i", (spec, modifiers) => {
    expect(new Bindings(MASKS).parseKey(spec)).toEqual({ keysym: 0x61, modifiers });
  });

  test.each(["", "C-", "X-a", "Mod6-a", "C-up", "C-+"])("%j is no key", (spec) => {
    expect(new Bindings(MASKS).parseKey(spec)).toBeUndefined();
  });
});

test.each([
  ["ls\n", { kind: "string", text: "ls\n" }],
  ["string:a:b", { kind: "string", text: "a:b" }],
  ["\x1b:w\n", { kind: "string", text: "\x1b:w\n" }],
  ["command:\x1b]2;x\x07", { kind: "command", text: "\x1b]2;x\x07" }],
  ["perl:clipboard:copy", { kind: "perl", text: "clipboard:copy" }],
  ["builtin:", { kind: "builtin" }],
  ["builtin-string:", { kind: "builtin-string" }],
  ["font-size:increase", { kind: "extension", extension: "font-size", text: "increase" }],
])("the action %j", (text, action) => {
  expect(parseAction(text)).toEqual(action);
});

describe("keysyms", () => {
  test("the constants agree with X's names", () => {
    for (const [name, keysym] of Object.entries(Keysym)) expect([name, keysymFromName(name)]).toEqual([name, keysym]);
  });

  test("every name leads to a keysym that has a name", () => {
    const keysyms = keysymNames().map((name) => keysymFromName(name) as number);
    expect(keysyms.length).toBeGreaterThan(2000);
    expect(keysyms.map((keysym) => keysymFromName(keysymName(keysym) ?? ""))).toEqual(keysyms);
  });

  test.each([
    ["Page_Up", "Prior", undefined],
    ["0x61", "a", 0x61],
    ["U00e9", "eacute", 0xe9],
    ["U4E2D", "U4E2D", 0x4e2d],
    ["Cyrillic_a", "Cyrillic_a", 0x430],
    ["EuroSign", "EuroSign", 0x20ac],
    ["KP_7", "KP_7", 0x37],
    ["XF86AudioMute", "XF86AudioMute", undefined],
  ])("%s", (written, name, code) => {
    const keysym = keysymFromName(written) as number;
    expect([keysymName(keysym), keysymToCodePoint(keysym)]).toEqual([name, code]);
  });
});
