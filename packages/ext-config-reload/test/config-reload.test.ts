import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { "config-reload": extension }, ...options });

test("the action applies a changed resource file", async () => {
  const t = await open({
    files: { ".Xdefaults": "URxvt.font: xft:Old\n" },
    resources: { "keysym.F5": "config-reload:reload" },
  });
  t.writeFile(".Xdefaults", "URxvt.font: xft:New\n");
  expect(t.term.resource("font")).toBe("xft:Old");
  t.press("F5");
  expect(t.term.resource("font")).toBe("xft:New");
});
