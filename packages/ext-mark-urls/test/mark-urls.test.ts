import { RS_Uline } from "@urxvt-ts/api";
import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

test("underlines URLs that have a scheme, and opens one on a middle click", async () => {
  const t = await openTerminal({ extensions: { "mark-urls": extension }, resources: { urlLauncher: "true" } });
  t.output("www.a.org http://b.");
  t.output("org/x.");
  expect(t.marked(RS_Uline)).toEqual(["http://b.org/x"]);
  t.click(0, 2, { button: 2 });
  t.click(0, 12, { button: 2 });
  expect(t.launched).toEqual([["true", "http://b.org/x"]]);
});
