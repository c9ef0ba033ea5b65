import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { "selection-to-clipboard": extension }, ...options });

test("a selection reaches both PRIMARY and CLIPBOARD", async () => {
  const t = await open();
  t.output("alpha beta");
  t.click(0, 7, { count: 2 });
  expect([t.selection(), t.selection("clipboard")]).toEqual(["beta", "beta"]);
});
