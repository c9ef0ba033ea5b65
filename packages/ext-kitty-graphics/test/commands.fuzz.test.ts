import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { budget, FUZZ_TIMEOUT } from "../../../test/support/fuzz.ts";
import { apc, open, pixel, RED } from "./open.ts";

const value = fc.oneof(
  { weight: 8, arbitrary: fc.nat(3) },
  fc.constantFrom(-1, 24, 100, 70_000, 2 ** 31 - 1, 2 ** 32 - 1, "x"),
);
const pair = fc.oneof(
  { weight: 8, arbitrary: fc.tuple(fc.constantFrom(..."fsvSOiIpppmxywhXYccrrCUUzPPQHV"), value) },
  fc.tuple(fc.constant("d"), fc.constantFrom(..."aAiInNcCfFpPqQrRxXyYzZ")),
  fc.constantFrom(["o", "z"], ["t", "f"]),
);
const bytes = fc.uint8Array({ minLength: 36, maxLength: 40 }).map((data) => Buffer.from(data));
const command = fc
  .tuple(
    fc.constantFrom(..."TTtpppffaacddq"),
    fc.nat(2),
    fc.array(pair, { maxLength: 4 }),
    fc.oneof(bytes, bytes, bytes.map(deflateSync)),
  )
  .map(([action, id, pairs, data]) =>
    apc([`a=${action},i=${id},s=2,v=2`, ...pairs.map((each) => each.join("="))].join(), data),
  );
const text = fc.constantFrom(
  "\n\n\n",
  "\x1b[2J",
  "\x1b[?1049h",
  "\x1b[?1049l",
  "\x1b[2;5r",
  "\x1bM",
  "\x1b[31m\u{10eeee}\u030d\u{10eeee}",
);
const output = fc.array(
  fc.oneof(
    { weight: 6, arbitrary: command },
    text,
    fc.string().map((junk) => `\x1b_G${junk}\x1b\\`),
  ),
  { size: "+1" },
);

test("any commands get only well-formed answers, and leave a working terminal", { timeout: FUZZ_TIMEOUT }, async () => {
  const { t, send } = await open();
  const check = async (pieces, cols) => {
    await t.outputAndWait(pieces.join(""));
    t.resize(cols, 8);
    t.advance(300);
    expect(t.sent()).toMatch(/^(\x1b_G[iIpr=\d,]+;(OK|E[A-Z]+:[a-z\d ,;]+)\x1b\\)*$/);
    expect(await send("\x1bc", apc("a=d"), pixel("a=T,i=77"))).toEqual(["i=77;OK"]);
    expect([t.pictureColor(0, 0), t.warnings]).toEqual([RED, []]);
  };
  await fc.assert(fc.asyncProperty(output, fc.integer({ min: 5, max: 30 }), check), budget(20));
});
