import fc from "fast-check";
import { expect, test } from "vitest";
import { budget, FUZZ_TIMEOUT } from "../../../test/support/fuzz.ts";
import { file, open, osc } from "./open.ts";

test("any sequences and damaged files leave a working terminal", { timeout: FUZZ_TIMEOUT }, async () => {
  const t = await open();
  const files = await Promise.all((["png", "jpeg", "gif", "webp"] as const).map((format) => file(9, 7, format)));
  const damaged = fc
    .tuple(fc.constantFrom(...files), fc.nat(200), fc.nat(8), fc.base64String({ maxLength: 8 }))
    .map(([text, at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut));
  const key = fc.constantFrom("width", "height", "preserveAspectRatio", "doNotMoveCursor", "name", "__proto__", "");
  const value = fc.constantFrom(
    "0",
    "1",
    "7",
    "3px",
    "0.1%",
    "900%",
    "auto",
    "-1",
    "1e9",
    "99999999999999999999",
    "=",
    "é",
  );
  const list = fc
    .array(fc.tuple(key, value))
    .map((pairs) => ["inline=1", ...pairs.map((pair) => pair.join("="))].join(";"));
  const sequence = fc.oneof(
    fc.tuple(list, fc.oneof(damaged, fc.constantFrom(...files))).map(([keys, bytes]) => `File=${keys}:${bytes}`),
    list.map((keys) => `MultipartFile=${keys}`),
    damaged.map((bytes) => `FilePart=${bytes}`),
    fc.constant("FileEnd"),
    fc.string().map((text) => `File=${text}`),
  );
  const check = async (sequences) => {
    await t.outputAndWait(`${sequences.map(osc).join("")}\x1bc${osc(`File=inline=1:${files[0]}`)}`);
    expect([t.pictures().length, t.pictureColor(0, 0), t.sent()]).toEqual([1, "ff0000ff", ""]);
    expect(t.warnings.filter((warning) => /TypeError|RangeError/.test(warning))).toEqual([]);
    t.advance(10_000);
  };
  await fc.assert(fc.asyncProperty(fc.array(sequence, { maxLength: 5 }), check), budget(25));
});
