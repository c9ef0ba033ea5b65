import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const openMenu = (t) => t.mouseDown(1, 30, { button: 2, modifiers: "C" });

test("lists the options in order, and flips the chosen one", async () => {
  const t = await openTerminal({ extensions: { "option-popup": extension } });
  openMenu(t);
  const rows = t.popup();
  const names = rows.slice(3, -2).map((row) => row.split(" ").at(-1));
  expect([rows[0], rows.at(-1)]).toEqual(["Options", "Locale: C.UTF-8"]);
  expect(rows).toContainEqual(expect.stringMatching(/^ {2}A bell flashes +visualBell$/));
  expect(rows).toContainEqual(expect.stringMatching(/^\* Scroll .* jumpScroll$/));
  expect(names).toEqual(names.toSorted());
  expect(names).not.toContain("loginShell");
  t.choose("visualBell");
  expect([t.term.option("visualBell"), t.popup(), t.sent()]).toEqual([true, undefined, ""]);
});

test("shows the toggles of other extensions", async () => {
  let value = true;
  const other = (self) => void self.option_popup_hook.push(() => ["mine", value, (on) => (value = on)]);
  const t = await openTerminal({ extensions: { "option-popup": extension, other } });
  openMenu(t);
  t.choose("* mine");
  openMenu(t);
  expect(t.popup()).toContain("  mine");
});

test("pastes the clipboard", async () => {
  const t = await openTerminal({ extensions: { "option-popup": extension } });
  t.offer("text", "clipboard");
  openMenu(t);
  t.choose("Paste");
  expect(t.sent()).toBe("text");
});

test("a middle click without Control still pastes", async () => {
  const t = await openTerminal({ extensions: { "option-popup": extension } });
  t.offer("text");
  t.click(1, 1, { button: 2 });
  expect([t.popup(), t.sent()]).toEqual([undefined, "text"]);
});
