import { RS_Bold, RS_Uline } from "@urxvt-ts/api";
import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

test("underlines URLs as they are printed, and keeps the text and its style", async () => {
  const t = await openTerminal({ extensions: { "example-filter-input": extension } });
  t.output("plain\r\n\x1b[1msee http://a.org, then\r\nwww.b.org\x1b[m end");
  expect(t.screen()).toEqual(["plain", "see http://a.org, then", "www.b.org end"]);
  expect(t.marked(RS_Uline)).toEqual(["http://a.org", "www.b.org"]);
  expect(t.marked(RS_Bold)).toEqual(["see http://a.org, then", "www.b.org"]);
});
