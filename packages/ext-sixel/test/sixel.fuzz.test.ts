import fc from "fast-check";
import { expect, test } from "vitest";
import { budget, FUZZ_TIMEOUT } from "../../../test/support/fuzz.ts";
import { SixelDecoder } from "../src/decoder.ts";
import { defaultPalette } from "../src/palette.ts";
import { dcs, open } from "./open.ts";

const number = fc.oneof({ weight: 12, arbitrary: fc.nat(130) }, fc.constantFrom("", 16385, 2 ** 31, 2 ** 32, 1e20));
const command = fc.tuple(fc.constantFrom("!", "#", '"'), fc.array(number, { maxLength: 7 }));
const stream = fc
  .array(
    fc.oneof(
      command.map(([name, numbers]) => name + numbers.join(";")),
      fc.constantFrom(..."$-~?@é"),
      fc.string(),
    ),
  )
  .map((parts) => parts.join(""));

function decoded(pieces) {
  const decoder = new SixelDecoder();
  decoder.begin(defaultPalette());
  for (const piece of pieces) Array.from(decoder.decode(piece));
  const joining = decoder.end().finish(0, undefined);
  for (;;) {
    const { done, value } = joining.next();
    if (done) return value;
  }
}

test("pixels that are encoded come back, however the stream is cut", { timeout: FUZZ_TIMEOUT }, () => {
  const rows = fc.array(fc.array(fc.nat(3), { minLength: 9, maxLength: 9 }), { minLength: 1, maxLength: 20 });
  const check = (pixels, cut) => {
    let text = `"1;1;9;${pixels.length}`;
    for (let top = 0; top < pixels.length; top += 6, text += "-") {
      for (const register of [1, 2, 3]) {
        const bits = (x) =>
          pixels.slice(top, top + 6).reduce((sum, row, y) => sum + (Number(row[x] === register) << y), 0);
        const sixels = String.fromCharCode(...pixels[0].map((_, x) => 0x3f + bits(x)));
        text += `#${register}${sixels.replace(/(.)\1+/g, (run, sixel) => `!${run.length}${sixel}`)}$`;
      }
    }
    const bytes = Buffer.from(text);
    const { data } = decoded([bytes.subarray(0, cut % bytes.length), bytes.subarray(cut % bytes.length)]);
    const palette = defaultPalette();
    expect([...new Int32Array(data.buffer)]).toEqual(pixels.flat().map((register) => register && palette[register]));
  };
  fc.assert(fc.property(rows, fc.nat(), check), budget(100));
});

test("any stream leaves a working terminal", { timeout: FUZZ_TIMEOUT }, async () => {
  const t = await open();
  const between = fc.constantFrom("", "\x1b[?80h", "\x1b[?8452h", "\x1b[2;4r", "\x1b[?1;3;2S", "\x1b[?1049h", "x\n");
  const check = async (pictures) => {
    await t.outputAndWait(pictures.map(([before, body, mode]) => before + dcs(body, `0;${mode}`)).join(""));
    await t.outputAndWait(`\x1bc\x1b[?1;2;0S${dcs("#1;2;100;0;0~")}`);
    expect([t.pictures().length, t.pictureColor(0, 0)]).toEqual([1, "ff0000ff"]);
    expect(t.warnings.filter((warning) => !warning.includes("over the limit"))).toEqual([]);
    t.advance(10_000);
  };
  await fc.assert(fc.asyncProperty(fc.array(fc.tuple(between, stream, fc.nat(2))), check), budget(60));
});
