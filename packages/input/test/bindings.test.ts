import { describe, expect, test } from "vitest";
import { Bindings, parseAction } from "../src/index.ts";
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
