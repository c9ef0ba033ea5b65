import { RS_RVid } from "@urxvt-ts/api";
import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import { urxvt as manifest } from "../package.json";
import palette from "../src/index.ts";

const offering = (actions, more = {}) => ({
  default: (self) => ({ on_action: (action) => self.log(`${self.name} did ${action}`) }),
  manifest: { actions: actions.map(([name, description, key]) => ({ name, description, key })), ...more },
});

async function opened(options = {}) {
  const t = await openTerminal({
    extensions: {
      "command-palette": { default: palette, manifest },
      zoom: offering(
        [
          ["in", "Larger", "C-plus"],
          ["out", "Smaller\x1b[H"],
        ],
        { lazy: true },
      ),
      tabs: offering([["new", "Opens a tab", "S-Down"]]),
      clock: offering([["show", "Shows the time", "F9"]], { late: true }),
      drop: offering([
        ["toggle", "Hides the window; also `hide`"],
        ["move N", "Moves it"],
      ]),
    },
    resources: { "perl-ext-common": "default,command-palette,zoom,tabs", "keysym.M-z": "perl:zoom:out" },
    ...options,
  });
  t.press("C-S-P");
  return t;
}

const rows = (t) =>
  t
    .overlays()[0]
    .split("\n")
    .map((row) => row.trim().replace(/ {2,}/, " | "));

test("lists every installed action with the key that it has now, enabled extensions first", async () => {
  expect(rows(await opened()).toSpliced(1, 1)).toEqual([
    "> █ | 1 of 6",
    "tabs: Opens a tab | Shift+Down",
    "zoom: Larger | Ctrl++",
    "zoom: Smaller·[H | Alt+z",
    "extensions: Reloads the extensions",
    "clock: Shows the time",
    "drop: Hides the window | not enabled",
  ]);
});

test.each([
  ["larg zoom\n", "zoom did in"],
  ["ALT+Z\n", "zoom did out"],
  ["clktm\n", "clock did show"],
])("typing %j runs it and closes", async (keys, done) => {
  const t = await opened();
  t.type(keys);
  expect([t.warnings, t.overlays(), t.sent()]).toEqual([[done], [], ""]);
});

test("says what to do for an extension that cannot come late, and when nothing matches", async () => {
  const t = await opened();
  t.type("qqq\n");
  t.press("Down", "Up");
  expect(rows(t)[0]).toBe("> qqq█ | nothing matches");
  t.press("C-u");
  t.paste("hides\nmore");
  t.press("Return");
  expect([t.overlays(), t.warnings]).toEqual([["add drop to perl-ext-common first"], []]);
});

test("in a small window the list scrolls and wraps around, while output goes on", async () => {
  const t = await opened({ rows: 6, cols: 40 });
  const after = (...keys) => t.press(...keys) ?? t.marked(RS_RVid)[0].trim().split(":")[0];
  expect([after("Up"), after("Prior"), after("Down", "Down", "Tab")]).toEqual(["drop", "extensions", "tabs"]);
  t.output("live");
  t.resize(3, 1);
  t.resize(40, 6);
  t.press("Escape");
  expect([t.overlays(), t.screen(), t.warnings]).toEqual([[], ["live"], []]);
});
