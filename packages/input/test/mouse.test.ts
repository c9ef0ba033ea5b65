import { expect, test } from "vitest";
import { encodeMouse, type InputModes, type MouseReport } from "../src/index.ts";
import { contextWith, shown, stateOf } from "./context.ts";

function report(modes: Partial<InputModes>, event: Partial<MouseReport> = {}) {
  const full: MouseReport = { kind: "press", button: 1, state: 0, col: 4, row: 2, x: 40, y: 30, ...event };
  return shown(encodeMouse(full, contextWith({ mouseTracking: "any", ...modes })));
}

test.each([
  [{}, "E[M %#", "E[M#%#"],
  [{ mouseUtf8: true, mouseUrxvt: true }, "E[32;5;3M", "E[35;5;3M"],
  [{ mouseUrxvt: true, mouseSgr: true }, "E[<0;5;3M", "E[<0;5;3m"],
  [{ mouseSgr: true, mouseSgrPixels: true }, "E[<0;41;31M", "E[<0;41;31m"],
])("a click under %j", (modes, press, release) => {
  expect([report(modes), report(modes, { kind: "release" })]).toEqual([press, release]);
});

test.each<[Partial<MouseReport>, number]>([
  [{ button: 3, state: stateOf("SCM") }, 30],
  [{ button: 5 }, 65],
  [{ button: 7 }, 67],
  [{ button: 8 }, 128],
  [{ kind: "motion", button: 0 }, 35],
  [{ kind: "motion", button: 0, state: 1 << 9 }, 33],
])("%j has the code %i", (event, code) => {
  expect(report({ mouseSgr: true }, event)).toBe(`E[<${code};5;3M`);
});

test.each([
  ["off", ""],
  ["x10", "press"],
  ["normal", "press release"],
  ["button", "press release drag"],
  ["any", "press release drag hover"],
] as const)("mode %s reports: %s", (mouseTracking, expected) => {
  const events: Record<string, Partial<MouseReport>> = {
    press: {},
    release: { kind: "release" },
    drag: { kind: "motion" },
    hover: { kind: "motion", button: 0 },
    wheelRelease: { kind: "release", button: 4 },
  };
  expect(
    Object.keys(events)
      .filter((name) => report({ mouseTracking }, events[name]))
      .join(" "),
  ).toBe(expected);
});

test("mode 9 leaves out the modifiers", () => {
  expect(report({ mouseTracking: "x10" }, { state: stateOf("C") })).toBe("E[M %#");
});

test("a position beyond an encoding's reach becomes the nearest that it has", () => {
  expect(report({}, { col: 300, row: -5 })).toBe("E[M \xff!");
  expect(report({ mouseUtf8: true }, { col: 300 })).toBe("E[M \xc5\x8d#");
});
