import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";

test("mode 1007 turns the wheel into arrows, only on the alternate screen and with no modifier", async () => {
  const t = await openTerminal();
  const turn = (output, options = {}) => {
    t.output(output);
    t.click(1, 1, { button: 4, ...options });
    return t.sent();
  };
  expect(turn("\x1b[?1007h")).toBe("");
  expect(turn("\x1b[?1049h")).toBe("\x1b[A".repeat(5));
  expect(turn("\x1b[?1h", { button: 5 })).toBe("\x1bOB".repeat(5));
  expect(turn("", { modifiers: "S" })).toBe("");
  expect(turn("\x1b[?1000;1006h")).toBe("\x1b[<64;2;2M");
  expect(turn("\x1b[?1000;1007l")).toBe("");
});

test("mode 2048 reports the size whenever it is set, and at each resize until a reset", async () => {
  const t = await openTerminal();
  t.output("\x1b[?2048h\x1b[?2048h\x1b[?2048$p");
  expect(t.sent()).toBe(`${"\x1b[48;24;80;480;800t".repeat(2)}\x1b[?2048;1$y`);
  t.resize(60, 20);
  expect(t.sent()).toBe("\x1b[48;20;60;400;600t");
  t.output("\x1bc");
  t.resize(50, 10);
  expect(t.sent()).toBe("");
});

test("mode 2031 tells of each change between dark and light, whatever made it", async () => {
  const t = await openTerminal({ resources: { background: "#101010", foreground: "#eeeeee" } });
  const after = (change) => {
    change();
    return t.sent();
  };
  expect(after(() => t.output("\x1b[?2031h\x1b]11;#202020\x07\x1b]4;1;#ffffff\x07"))).toBe("");
  expect(after(() => t.output("\x1b]11;#fafafa\x07"))).toBe("\x1b[?997;2n");
  expect(after(() => t.output("\x1b]111\x07"))).toBe("\x1b[?997;1n");
  expect(after(() => t.term.resource("color+1", "#ffffff"))).toBe("\x1b[?997;2n");
  expect(after(() => t.output("\x1b[?2031l\x1b]11;#000000\x07"))).toBe("");
  expect(after(() => t.output("\x1b[?996n"))).toBe("\x1b[?997;1n");
});

test("OSC 22 sets, pushes and pops the pointer's shape, under an extension's", async () => {
  const t = await openTerminal();
  const after = (text) => t.output(`\x1b]22;${text}\x07`) ?? t.window.pointerShape;
  expect(["pointer", ">wait,crosshair", "<", "<", "=nonsense", "hand1", ""].map(after)).toEqual([
    "hand2",
    "crosshair",
    "watch",
    "hand2",
    undefined,
    "hand1",
    undefined,
  ]);
  t.term.pointer_shape("help");
  expect([after("text"), after("?__current__,pointer,rm -rf"), t.sent()]).toEqual([
    "question_arrow",
    "question_arrow",
    "\x1b]22;text,1,0\x07",
  ]);
  t.term.pointer_shape(undefined);
  expect(t.window.pointerShape).toBe("xterm");
  t.output("\x1bc");
  expect(t.window.pointerShape).toBeUndefined();
});
