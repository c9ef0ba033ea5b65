import { Bindings } from "@urxvt-ts/input";
import { loadSettings, parseCommandLine, SETTINGS, UserError } from "@urxvt-ts/settings";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Palette, SLOT_COUNT } from "../../src/color/index.ts";

const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
const seed = Number(process.env.FUZZ_SEED ?? 1);
const budget = SECONDS
  ? { seed, numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: SECONDS * 1000 }
  : { seed, numRuns: 1000 };
const TIMEOUT = 60_000 + SECONDS * 1000;

const names = fc.constantFrom(...SETTINGS.keys(), "color255", "keysym.C-a", "keysym.", "constructor", "__proto__");
// No "/" on its own: an #include must not find a real file.
// biome-ignore format: a table
const pieces = fc.constantFrom(
  "\n", "\r\n", "\\\n", "\\", "\\033", "\\777", " ", "\t", ":", ".", "*", "?", "!", '"', "'", "/* ", " */", "(", ")", ",", "##", "\ufeff", "\0", "é",
  "\n#define ", "\n#define A(x) ", "\n#define B ", "\n#undef ", "\n#if ", "\n#ifdef ", "\n#elif ", "\n#else", "\n#endif", "\n#include ", "defined", "&&",
  "A", "A(", "B", "x", "0", "7", "-1", "1e99", "99999999999999999999", "0x", "#", "fff", "[50]", "rgb:1/2/3", "CIELuv:1/-9e99/0", "TekHVC:9/0/9", "true",
);
const value = fc.array(pieces, { maxLength: 5 }).map((parts) => parts.join(""));
const entry = fc
  .tuple(fc.constantFrom("\n*", "\nURxvt.", "\n?*"), names, value)
  .map(([prefix, name, text]) => `${prefix}${name}:${text}`);
const text = fc.array(fc.oneof(entry, value), { maxLength: 20, size: "max" }).map((parts) => parts.join(""));
const file = fc.oneof(
  fc
    .tuple(text, fc.constantFrom<BufferEncoding>("utf8", "utf8", "latin1", "utf16le"))
    .map((args) => Buffer.from(...args)),
  fc.uint8Array({ maxLength: 100 }),
);

function expectUsable(flags: string[], global?: Uint8Array) {
  const warn = (message: string) => expect(message).not.toMatch(/[\0-\x1f]/);
  const settings = loadSettings(
    parseCommandLine(["urxvt", ...flags], () => []),
    { env: {}, server: { global }, warn },
  );
  const invalid = [...SETTINGS].filter(([name, { type, min = 0, max = 0, choices }]) => {
    if (!settings.isSet(name)) return false;
    const given = settings.text(name) as string;
    return type === "number"
      ? !(/^-?\d+$/.test(given) && +given >= min && +given <= max)
      : choices && !choices.includes(given);
  });
  expect(invalid).toEqual([]);
  const palette = new Palette(settings, () => undefined, warn);
  const channels = Array.from({ length: SLOT_COUNT }, (_, slot) => Object.values(palette.get(slot) ?? {})).flat();
  expect(channels.filter((channel) => channel !== (channel & 0xffff))).toEqual([]);
  for (const [key] of settings.family("keysym")) new Bindings({ meta: 8, numLock: 16, level3: 0 }).parseKey(key);
}

test("any resource text gives usable settings and one-line warnings", { timeout: TIMEOUT }, () => {
  fc.assert(
    fc.property(file, (bytes) => expectUsable([], bytes)),
    budget,
  );
});

test("any command line gives usable settings or a one-line error", { timeout: TIMEOUT }, () => {
  const flag = fc
    .tuple(fc.constantFrom("-", "--", "+"), fc.oneof(names, fc.constant("xrm")))
    .map((parts) => parts.join(""));
  const words = fc.array(fc.tuple(flag, fc.oneof(value, entry, flag)), { maxLength: 3 }).map((pairs) => pairs.flat());
  const property = fc.property(words, (flags) => {
    try {
      expectUsable(flags);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      expect(error.message).not.toContain("\n");
    }
  });
  fc.assert(property, budget);
});
