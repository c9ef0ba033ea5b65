import fc from "fast-check";
import { expect, test } from "vitest";
import { compileRule, PerlError, PerlRegex } from "../src/index.ts";
import { ourMatches, perlMatches } from "./perl.ts";

const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const TIMEOUT = (SECONDS + 120) * 1000;

function rounds(round) {
  const deadline = Date.now() + SECONDS * 1000;
  let seed = SEED;
  do round(seed++);
  while (Date.now() < deadline);
}

const words = (text) => fc.constantFrom(...text.split(" "));
const joined = (part, minLength, maxLength) => fc.array(part, { minLength, maxLength }).map((parts) => parts.join(""));
const character = words(String.raw`a b A é 😀 . \w \W \d \s \S \n \x20 [ab] [^a] [^\W\d] [\S\n] [[:upper:]] [a-é]`);
const assertion = words(String.raw`^ $ \b \B \A \z \Z (?=a) (?!b) (?<=a) (?<![b\n]) (?i) (?-i) (?s) (?m)`);
const quantifier = words("* + ? *? +? ?? *+ ++ ?+ {2} {1,2} {1,}?");
const repeated = (atom) => fc.tuple(atom, quantifier).map((parts) => parts.join(""));
const group = (openings, inside) => fc.tuple(words(openings), inside).map(([open, body]) => `${open}${body})`);
const alternatives = (piece) =>
  fc.array(joined(piece, 1, 3), { minLength: 1, maxLength: 2 }).map((all) => all.join("|"));

// What is repeated holds no capture and cannot be empty: the README lists how the engines differ there.
const simple = fc.oneof(character, character, repeated(character), assertion);
const solid = group("(?: (?> (?i:", alternatives(character));
const pattern = alternatives(fc.oneof(simple, repeated(solid), group("( (?: (?> (?i:", alternatives(simple))));
const subject = joined(fc.constantFrom("a", "a", "b", "A", "B", "É", "é", "1", " ", "\n", "😀"), 0, 8);

test(
  "random patterns match as in the real perl",
  () =>
    rounds((seed) => {
      const cases = fc.sample(fc.tuple(pattern, fc.constantFrom("", "i", "m", "s", "x"), subject), {
        seed,
        numRuns: 400,
      });
      const expected = perlMatches(cases);
      for (const [index, item] of cases.entries()) {
        expect(ourMatches(item), `seed ${seed}: ${JSON.stringify(item)}`).toEqual(expected[index]);
      }
    }),
  TIMEOUT,
);

const fragment = fc.oneof(
  words(
    String.raw`( ) (? (?< (?: (?x) (?i) (?# > [ ] [: :] ^ - { } {1 , \ \Q \E \U \u \K \G \p \x \N \g \k \c \1 $ $1 @ | * + ? # / ; ' a 0`,
  ),
  fc.string({ unit: "binary", maxLength: 2 }),
);

test(
  "any source either runs or is refused",
  () =>
    rounds((seed) => {
      let ran = 0;
      const garbage = joined(fragment, 0, 6);
      const runsOrRefuses = (compile) => {
        let run: (text: string) => string;
        try {
          run = compile();
        } catch (error) {
          return expect(error).toBeInstanceOf(PerlError);
        }
        expect(typeof run("a0 (é😀\n")).toBe("string");
        ran++;
      };
      const property = fc.property(garbage, garbage, words("s/ tr/ s{ y'"), (left, right, operator) => {
        runsOrRefuses(() => compileRule(`${operator}${left}/${right}/`));
        runsOrRefuses(() => {
          const regex = new PerlRegex(left + right);
          return (text) => JSON.stringify([...regex.matches(text)]);
        });
      });
      fc.assert(property, { seed, numRuns: 2000 });
      expect(ran).toBeGreaterThan(100);
    }),
  TIMEOUT,
);
