import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { eval: extension }, ...options });

async function run(code) {
  const t = await open({ rows: 10, resources: { "keysym.F2": `eval:${code}` } });
  t.output("word\r\n".repeat(59));
  t.offer("from clipboard", "clipboard");
  t.click(0, 1, { count: 2 });
  t.term.view_start(-20);
  t.press("F2");
  return t;
}

test.each([
  ["scroll_up 1", -21],
  ["scroll_down(3)", -17],
  ["scroll_up_pages 2", -38],
  ["scroll_down_pages 1", -11],
  ["scroll_to_top", -50],
  ["scroll_to_bottom", 0],
  ["scroll_to_top; scroll_down 2;", -48],
])("%s moves the view to %i", async (code, row) => {
  expect((await run(code)).term.view_start()).toBe(row);
});

test.each([
  ["paste_primary", "word"],
  ["paste_clipboard", "from clipboard"],
  ["self.tt_write(String(self.nrow))", "10"],
])("%s sends %j", async (code, sent) => {
  expect((await run(code)).sent()).toBe(sent);
});

test("selection_to_clipboard copies", async () => {
  expect((await run("selection_to_clipboard")).selection("clipboard")).toBe("word");
});

test("an error is a warning", async () => {
  expect((await run("nonsense()")).warnings.join()).toContain("nonsense is not defined");
});
