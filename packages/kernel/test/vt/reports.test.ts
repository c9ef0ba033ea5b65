import { describe, expect, test } from "vitest";
import { BOX, replies } from "./cases.ts";
import { TestTerminal } from "./harness.ts";

describe("identity", () =>
  replies([
    ["DA and DECID", "\x1b[c\x1b[0c\x1bZ", "\x1b[?1;2c".repeat(3)],
    ["DA2", "\x1b[>c", "\x1b[>85;95;0c"],
    ["DA3", "\x1b[=c", "\x1bP!|00000000\x1b\\"],
    ["DA after DECSCL", '\x1b[64;1"p\x1b[c', "\x1b[?64;1;2;6;9;15;16;17;18;21;22;28c"],
    ["an echoed answer is not answered", "\x1b[?1;2c\x1b[>85;95;0c\x1b[0n", ""],
    ["XTVERSION", "\x1b[>q", "\x1bP>|urxvt-ts(9.30)\x1b\\"],
    ["ENQ", "\x05", "\x1b[?1;2c"],
    ["DECREQTPARM", "\x1b[x", "\x1b[2;1;1;128;128;1;0x"],
    ["XTGETTCAP", "\x1bP+q436f;524742\x1b\\", "\x1bP1+r436F=323536\x1b\\\x1bP1+r524742=38\x1b\\"],
    ["XTGETTCAP of a flag", "\x1bP+q5463\x1b\\", "\x1bP1+r5463\x1b\\"],
    ["XTGETTCAP of a key", "\x1bP+q6b656e64\x1b\\", "\x1bP1+r6B656E64=1B5B387E\x1b\\"],
    ["XTGETTCAP of a string with parameters", "\x1bP+q5373\x1b\\", "\x1bP1+r5373=5C455B25703125642071\x1b\\"],
  ]));

describe("status", () =>
  replies([
    ["DSR", "\x1b[5n", "\x1b[0n"],
    ["CPR", "\x1b[2;3H\x1b[6n", "\x1b[2;3R"],
    ["CPR with a wrap pending", "0123456789\x1b[6n", "\x1b[1;10R"],
    ["CPR in origin mode", `${BOX}\x1b[?6h\x1b[2;2H\x1b[6n`, "\x1b[2;2R"],
    ["DECXCPR", "\x1b[2;3H\x1b[?6n", "\x1b[?2;3;1R"],
    [
      "DECDSR",
      "\x1b[?15n\x1b[?25n\x1b[?26n\x1b[?75n\x1b[?63;7n",
      "\x1b[?13n\x1b[?20n\x1b[?27;1;0;0n\x1b[?70n\x1bP7!~0000\x1b\\",
    ],
    ["DECRQM of ANSI modes", "\x1b[4h\x1b[4$p\x1b[20$p\x1b[1$p\x1b[99$p", "\x1b[4;1$y\x1b[20;2$y\x1b[1;4$y\x1b[99;0$y"],
    ["DECRQM of private modes", "\x1b[?7$p\x1b[?1001$p\x1b[?9999$p", "\x1b[?7;1$y\x1b[?1001;4$y\x1b[?9999;0$y"],
    ["DECRQM needs level 3", '\x1b[62;1"p\x1b[4$p', ""],
    ["DECRQSS of margins", `${BOX}\x1bP$qr\x1b\\\x1bP$qs\x1b\\`, "\x1bP1$r2;3r\x1b\\\x1bP1$r3;6s\x1b\\"],
    ["DECRQSS of the cursor's style", "\x1b[5 q\x1bP$q q\x1b\\", "\x1bP1$r5 q\x1b\\"],
    ["DECRQSS of the level", '\x1bP$q"p\x1b\\', '\x1bP1$r64;1"p\x1b\\'],
    ["the tab stops", "\x1b[4G\x1bH\x1b[2$w", "\x1bP2$u1/4/9\x1b\\"],
    ["8-bit controls", "\x1b G\x1b[6n\x1bP$qr\x1b\\\x1b F\x1b[6n", "\x9b1;1R\x901$r1;4r\x9c\x1b[1;1R"],
  ]));

test("DECRSPS restores the cursor's state from its report", () => {
  const report = new TestTerminal().ask('\x1b[?6h\x1b[1;7m\x1b[1"q\x1b)0\x0e\x1b[2;10Hx\x1b[1$w');
  expect(report).toBe("\x1bP1$u2;10;1;I;A;I;1;2;@;B0BB\x1b\\");
  expect(new TestTerminal().ask(`${report.replace("$u", "$t")}\x1b[1$w`)).toBe(report);
});

describe("with insecure", () =>
  replies(
    [
      ["DECRQCRA negates the sum of the cells", "ab\x1b[7;0;1;1;1;2*y", "\x1bP7!~FF3D\x1b\\"],
      ["and weighs their attributes", "\x1b[1ma\x1b[1;0;1;1;1;1*y", "\x1bP1!~FF1F\x1b\\"],
      ["titles", "\x1b]2;a\x07\x1b]1;b\x07\x1b[21t\x1b[20t", "\x1b]la\x1b\\\x1b]Lb\x1b\\"],
      ["titles in hex", "\x1b[>0;1t\x1b]2;6162\x07\x1b[21t\x1b[>1T\x1b[21t", "\x1b]l6162\x1b\\\x1b]lab\x1b\\"],
      ["the display's name, with no newline", "\x1b[7n", ":7"],
    ],
    ["-insecure"],
  ));

describe("the window", () => {
  replies([
    ["state and position", "\x1b[11t\x1b[13t\x1b[13;2t", "\x1b[1t\x1b[3;30;40t\x1b[3;32;42t"],
    ["sizes in pixels", "\x1b[14t\x1b[15t\x1b[16t", "\x1b[4;64;80t\x1b[5;1024;1280t\x1b[6;16;8t"],
    ["sizes in cells", "\x1b[18t\x1b[19t", "\x1b[8;4;10t\x1b[9;64;160t"],
    [
      "resizing in cells",
      "\x1b[8;5;20t\x1b[18t\x1b[8;;30t\x1b[18t\x1b[8;0;0t\x1b[18t",
      "\x1b[8;5;20t\x1b[8;5;30t\x1b[8;64;160t",
    ],
    ["resizing in pixels", "\x1b[4;160;160t\x1b[18t", "\x1b[8;10;20t"],
    ["DECSLPP, DECSCPP and DECSNLS", "\x1b[30t\x1b[132$|\x1b[18t\x1b[25*|\x1b[18t", "\x1b[8;30;132t\x1b[8;25;132t"],
  ]);

  test("is moved, stacked and iconified", () => {
    expect(new TestTerminal().write("\x1b[3;10;20t\x1b[1t\x1b[2t\x1b[5t\x1b[6t\x1b[9;1t").calls).toEqual([
      ["move", 10, 20],
      ...["deiconify", "iconify", "raise", "lower", "maximize"].map((action) => ["perform", action]),
    ]);
  });
});
