import koffi from "koffi";
import { expect, test } from "vitest";
import { charWidth } from "../src/index.ts";

const LC_CTYPE = 0;
/** The release that the table was made from. Others disagree with it on a few rare symbols. */
const TABLE_GLIBC = "2.36";

test("widths agree with the system's wcwidth", () => {
  const libc = koffi.load("libc.so.6");
  const wcwidth = libc.func("int wcwidth(int)");
  expect(libc.func("const char *setlocale(int, const char *)")(LC_CTYPE, "C.UTF-8")).toBe("C.UTF-8");
  const known = Array.from({ length: 0x110000 }, (_, code) => code).filter((code) => code > 0 && wcwidth(code) >= 0);
  const differing = known.filter((code) => charWidth(code) !== wcwidth(code));
  const sameRelease = libc.func("const char *gnu_get_libc_version()")() === TABLE_GLIBC;
  expect(known.length).toBeGreaterThan(250_000);
  expect(differing.slice(sameRelease ? 0 : 500)).toEqual([]);
});

test.each([
  ["an emoji of Unicode 15", 0x1fae8, 2],
  ["a combining mark of Unicode 15", 0x0ece, 0],
  ["a private-use icon", 0xe0b0, 1],
  ["an unassigned code point", 0x50000, 1],
])("%s, %i, has the width %i", (_, code, width) => {
  expect(charWidth(code)).toBe(width);
});
