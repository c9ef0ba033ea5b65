import fc from "fast-check";
import { expect, test } from "vitest";
import { encodePaste } from "../src/index.ts";

const paste = (text: string, bracketed: boolean) => Buffer.from(encodePaste(Buffer.from(text), bracketed)).toString();

test("every kind of line end becomes one CR", () => {
  expect(paste("\na\nb\r\nc\r\n\n", false)).toBe("\ra\rb\rc\r\r");
});

test("without brackets nothing else is touched", () => {
  expect(paste("\x1b[A\x03é", false)).toBe("\x1b[A\x03é");
});

test("text passes whole between brackets, even where UTF-8 holds the byte 0x9b", () => {
  expect(paste("a\tÛ ~/日本\n", true)).toBe("\x1b[200~a\tÛ ~/日本\r\x1b[201~");
  expect(paste("Û201~", true)).toBe("\x1b[200~Û201~\x1b[201~");
});

test("no paste can close its brackets or raise a signal", () => {
  const pieces = fc.constantFrom("\x1b", "[", "201", "2", "01", "~", "\x1b[201~", "\x9b", "\x03", "\x1a", "\x1c", "\n");
  fc.assert(
    fc.property(
      fc.array(pieces, { maxLength: 30 }),
      fc.constantFrom<BufferEncoding>("utf8", "latin1"),
      (parts, encoding) => {
        const sent = Buffer.from(encodePaste(Buffer.from(parts.join(""), encoding), true)).toString(encoding);
        expect([sent.slice(0, 6), sent.slice(-6)]).toEqual(["\x1b[200~", "\x1b[201~"]);
        expect(sent.slice(6, -6)).not.toMatch(/[\x1b\x03\x1a\x1c]|\x9b201~/);
      },
    ),
    { seed: 1, numRuns: 2000, examples: [[["\x9b", "2", "\x1b", "01", "~", "~"], "utf8"]] },
  );
});

test("50 MB of escapes and text arrive with all the text", () => {
  const sent = encodePaste(Buffer.alloc(50_000_000, "\x1b[201~abc\n"), true);
  expect(Buffer.alloc(45_000_000, "[201~abc\r").equals(sent.subarray(6, -6))).toBe(true);
});
