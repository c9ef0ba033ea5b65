import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { codecFor, localeName } from "../../src/system/index.ts";

const codec = (locale: string) => codecFor(locale, (message) => expect.fail(message));
const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

test("LC_ALL comes before LC_CTYPE, and that before LANG", () => {
  expect(localeName({ LC_ALL: "a", LC_CTYPE: "b", LANG: "c" })).toBe("a");
  expect(localeName({ LC_ALL: "", LC_CTYPE: "b", LANG: "c" })).toBe("b");
  expect(localeName({ LANG: "c" })).toBe("c");
  expect(localeName({})).toBe("C");
});

test.each([
  ["en_US.UTF-8", "é💀", "c3a9f09f9280"],
  ["C", "é", "c3a9"],
  ["de_DE.ISO-8859-1", "aä\x9b", "61e49b"],
  ["de_DE.iso885915@euro", "€", "a4"],
  ["ru_RU.KOI8-R", "Жук", "f6d5cb"],
  ["ja_JP.eucJP", "日本ｱ丂", "c6fccbdc8eb18fb0a1"],
  ["zh_CN.GB18030", "中💀", "d6d09439d632"],
  ["he_IL.CP1255", "ש", "f9"],
])("%s writes %s as %s", (locale, text, bytes) => {
  expect(hex(codec(locale).encode(text))).toBe(bytes);
  expect(codec(locale).decode(Buffer.from(bytes, "hex"))).toBe(text);
});

test("an installed locale has the encoding that the C library gives it", () => {
  const folder = mkdtempSync(`${tmpdir()}/locale-`);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  execFileSync("localedef", ["-f", "KOI8-R", "-i", "ru_RU", `${folder}/russian_test`]);
  vi.stubEnv("LOCPATH", folder);
  expect(hex(codec("russian_test").encode("Ж"))).toBe("f6");
});

test("what cannot be converted is replaced, one mark for a character", () => {
  expect(hex(codec("de_DE.ISO-8859-1").encode("a日💀ä"))).toBe("613f3fe4");
  expect(codec("ja_JP.EUC-JP").decode(Buffer.from("c61b41c6", "hex"))).toBe("\ufffd\x1bA\ufffd");
  expect(codec("ja_JP.EUC-JP").decode(new Uint8Array(0))).toBe("");
});

test("a stream decodes the same wherever it is cut", () => {
  const property = fc.property(fc.uint8Array({ maxLength: 60 }), fc.nat(60), (noise, cut) => {
    const bytes = Buffer.from([...noise, 10, 10, 10]);
    const stream = codec("ja_JP.EUC-JP");
    const parts = [bytes.subarray(0, cut), bytes.subarray(cut)].map((part) => stream.toUtf8(part, part.length));
    expect(Buffer.concat(parts).toString()).toBe(stream.decode(bytes));
  });
  fc.assert(property, { seed: 1 });
});

test.each(["xx_YY", "xx_YY.NOPE", "en_US.UTF-16", "/tmp/x.KOI8-R"])("%s falls back to UTF-8 with a warning", (name) => {
  const warn = vi.fn();
  expect(codecFor(name, warn).isUtf8).toBe(true);
  expect(warn.mock.calls).toEqual([[`locale "${name}" is not installed; using UTF-8`]]);
});
