import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import { openProbe } from "./open.ts";

test.each([
  ["slip.ts", "const count = ;"],
  ["slip.js", "const count = ;"],
  ["slip.ts", "[1].map((each: number): number => each +);"],
  ["slip.ts", "self.after(1, async () => { if (self.focus { return; } });"],
  ["slip.ts", "self.title('unclosed);"],
  ["slip.ts", "let twice; let twice;"],
])("a syntax error inside arrow functions is reported on its line: %s, %s", async (file, slip) => {
  const source = `export default (self) => {\n  return {\n    on_bell: () => {\n      ${slip}\n    },\n  };\n};\n`;
  const t = await openTerminal({ files: { [`.urxvt/ext/${file}`]: source }, args: ["-pe", "slip"] });
  expect(t.warnings).toEqual([expect.stringMatching(/SyntaxError.*slip\.[tj]s:4\b/)]);
});

test.each([
  [{ bell() {} }, ['"bell" is never called; did you mean on_bell?']],
  [{ onKeyPress() {} }, ['"onKeyPress" is never called; did you mean on_key_press?']],
  [
    {
      reset() {},
      on_bell() {
        this.reset();
      },
      helper() {},
      start: 0,
    },
    [],
  ],
])("a handler without its prefix is named: %#", async (handlers, warnings) => {
  const { t } = await openProbe(() => handlers);
  expect(t.warnings).toEqual(warnings.map((text) => `extension probe: ${text}`));
});

test("a function that happens to return a timer has no misnamed handler", async () => {
  expect((await openProbe((self) => self.timer())).t.warnings).toEqual([]);
});

test("self.on names the spelling without the prefix", async () => {
  const { self } = await openProbe();
  expect(() => self.on({ on_bell() {} })).toThrow('there is no hook "on_bell"; did you mean bell?');
});

test.each([
  ["background", 'did you mean "color+1"?'],
  ["color4", 'did you mean "color+6"?'],
  ["termName", 'did you mean "term_name"?'],
  ["internalBorder", 'did you mean "int_bwidth"?'],
  ["savelines", 'did you mean "saveLines"?'],
  ["matcher.button", "x_resource reads any X resource"],
])("resource(%j) says what to use", async (name, advice) => {
  const { self } = await openProbe();
  expect(() => self.resource(name)).toThrow(advice);
});
