import { describe, expect, test } from "vitest";
import { replies } from "./cases.ts";
import { TestTerminal } from "./harness.ts";

describe("without insecure, no reply holds text that the output chose", () =>
  replies([
    ["titles", "\x1b]0;rm\x07\x1b[21t\x1b[20t", "\x1b]l\x1b\\\x1b]L\x1b\\"],
    ["a property", "\x1b]3;A=rm\x07\x1b]3;?A\x07", "\x1b]3;\x07"],
    ["a font", "\x1b]50;rm\x07\x1b]50;?\x07", "\x1b]50;\x07"],
    ["the locale", "\x1b]701;rm\x07\x1b]701;?\x07", "\x1b]701;\x07"],
    ["the clipboard", "\x1b]52;c;cm0=\x07\x1b]52;c;?\x07", ""],
    ["the screen", "rm\x1b[1;0;1;1;1;1*y", ""],
    ["the display's name", "\x1b[7n", ""],
    ["an unknown setting", "\x1bP$qrm\n\x1b\\", "\x1bP0$r\x1b\\"],
    ["an unknown capability", "\x1bP+q726d\x1b\\", "\x1bP0+r\x1b\\"],
    ["the names of character sets", "\x1b(r\x1b)m\x1b[1$w", "\x1bP1$u1;1;1;@;@;@;0;2;@;BBBB\x1b\\"],
    ["rxvt's graphics query", "\x1bGQ", ""],
  ]));

describe("with insecure, still none holds a control", () =>
  replies(
    [
      ["a title given in hex", "\x1b[>0t\x1b]2;610a0d1b62\x07\x1b[21t", "\x1b]lab\x1b\\"],
      ["a property quoted with SYN", "\x1b]3;A=a\x16\n\x16\x1bb\x07\x1b]3;?A\x07", "\x1b]3;ab\x07"],
      ["the clipboard", "\x1b]52;c;YQpi\x07\x1b]52;c;?\x07", "\x1b]52;c;YQpi\x07"],
    ],
    ["-insecure"],
  ));

test("output cannot set the command that a session manager would run", () => {
  expect(new TestTerminal().write("\x1b]3;WM_COMMAND=rm\x07").host.window.textProperty("WM_COMMAND")).toBeUndefined();
});

test("without print-pipe, output is never diverted to a printer", () => {
  const term = new TestTerminal().write("\x1b[5ishown\x1b[4i");
  expect([term.calls, term.rows()[0]]).toEqual([[], "shown"]);
});
