import { describe, expect, test } from "vitest";
import { PerlError, PerlRegex } from "../src/index.ts";
import { ourMatches, perlMatches } from "./perl.ts";

const r = String.raw;
const MIXED = "Az_9 \t-+$é É٣日本😀e\u0301\u00a0¿\x01\n";
const POSIX = "alpha alnum ascii blank cntrl digit graph lower print punct space upper word xdigit".split(" ");

const CASES = [
  [r`\B(/\S+?):(\d+)(?=:|$)`, "x", "at /src/a.c:17: here and /b:2"],
  [r`^(/[^:]+):\ `, "", "/etc/passwd: root"],
  [r`\G\|([^|]+)\|`, "", "|a||b| |c|"],
  [r`(?:^|\G,)(\w)`, "", "a,b ,c"],
  [r`([^[:space:]]+:\d+)`, "", "see main.c:42: oops"],
  [r`\bwww\.[\w-]\.[\w./?&@#-]*[\w/-]`, "x", "go www.a.org/x#y."],
  [r`[\w-.]+ [a-\d]+`, "", "a-b.c a-1b"],
  [r`(?i)needle\d+`, "", "NEEDLE1 needle22"],
  ["a(?i)b|c", "", "aB AB C"],
  ["(?i:é[a-c])X", "", "ÉBX ébx"],
  ["(?i)a(?-i)b(?^i:c)", "", "AbC ABC"],
  ["(?i:[^a])A", "", "AA aA bA"],
  ["(?x) a b # comment\n c [ ] \\# ", "", "abc #"],
  ["[a - c x]+", "xx", "abc x-"],
  ["a(?#note)+", "", "aaa"],
  [r`\Aa|b\z|c\Z`, "", "aabc\n"],
  ["^.|.$", "m", "ab\ncd\n"],
  ["^", "m", "a\n\nb\n"],
  ["a.b", "", "a\nb a\rb a\u2028b a😀b"],
  ["a.b", "s", "a\nb"],
  [r`foo\Kbar`, "", "foobar bar"],
  [r`a\K`, "", "aaa"],
  [r`\x41\x{65e5}\N{U+1F600}\e\cA\011\o{101}\0\x9`, "", "A日😀\x1b\x01\tA\0\t"],
  [r`\h+\v\R\N`, "", " \t\n\r\nx"],
  [r`(a)(b)\g1\g{-1}\2`, "", "ababb"],
  [r`(?<q>['"]).*?\k<q>(?P<n>x)(?P=n)`, "", `"a'b"xx`],
  [r`(a)\1`, "i", "aA"],
  ["(?>a+)(b)|a++c|(a)", "", "aab aac a"],
  ["(?>a+)a", "", "aaa"],
  ["(a)(?<n>b)", "n", "ab"],
  ["a{2}b{1,}c{,2}d{ 1, 2 }", "", "aabbcd"],
  ["{a}|x{|]|}|a{,}", "", "{a} x{ ] a{,}"],
  [r`[]a][^]b][\]\\][\b]`, "", "]c\\\b"],
  [r`\-\/\:\@\_\ \y`, "", "-/:@_ y"],
  [r`(?<=a|bc)x(?<!y)(?!z)`, "", "ax bcx bxz"],
  ["|a", "", "aa"],
  ["a*?", "", "a😀a"],
  ["x*", "", "axx😀"],
  [r`\b`, "", MIXED],
  [r`\B`, "", MIXED],
  [r`\b\w+`, "a", MIXED],
  ...[..."wWdDsShHvV"].map((letter) => [`\\${letter}+`, "", MIXED]),
  ...[r`[\W\d]`, r`[^\W\d_]`, r`[^\S\n]`, r`[\D\S]`, "[[:^alpha:]z]"].map((set) => [`${set}+`, "", MIXED]),
  ...POSIX.flatMap((name) => ["", "a", "i"].map((flags) => [`[[:${name}:]]+`, flags, MIXED])),
  ...["L", "{Lu}", "{^L}", "{Han}", "{IsAlpha}", "{Punct}", "{PosixAlpha}", "{L&}"].map((name) => [
    `\\p${name}`,
    "",
    MIXED,
  ]),
];

describe("matches as the real perl does", () => {
  const expected = perlMatches(CASES);
  test.each(CASES.map((item, index) => [item[0], item[1], item, expected[index]]))("%s /%s", (_, __, item, perl) => {
    expect(ourMatches(item)).toEqual(perl);
  });
});

test("\\Q..\\E quotes, also in a pattern that comes from a resource", () => {
  expect(new PerlRegex(r`\Qa.b (c)\E+$`, "x").exec("axb (c) a.b (c))").groups).toEqual(["a.b (c))"]);
});

test("gives the place of each group, whatever groups the translation adds", () => {
  expect(new PerlRegex("a++(b)(x)?").exec("😀aab", 2).spans).toEqual([[2, 5], [4, 5], undefined]);
});

test.each([
  ["(?{ 1 })", "embedded code (?{"],
  ["(a)(?(1)b|c)", "the conditional (?("],
  [r`\((?R)\)`, "the recursion (?R)"],
  ["(?|(a)|(b))", "the branch reset (?|"],
  ["a(*SKIP)b", "the verb (*SKIP)"],
  [r`\X`, r`\X in a pattern`],
  [r`a\G`, r`\G after the start`],
  [r`\N{DIGIT ONE}`, r`the named character \N{DIGIT ONE}`],
  [r`\p{InNoSuchBlock}`, r`the property \p{InNoSuchBlock}`],
  [r`\b{wb}`, r`the boundary \b{`],
  ["[[:alfa:]]", "unknown POSIX class [:alfa:]"],
  ["(a", "unmatched ("],
  ["a)", "unmatched )"],
  ["[a", "unmatched ["],
  ["[z-a]", "reversed range z-a"],
  ["*a", "the quantifier * follows nothing"],
  ["a**", "nested quantifiers"],
  ["a\\", "trailing \\"],
  [r`(a)\2`, "reference to missing group 2"],
  ["(".repeat(5000), "nesting deeper than 100"],
])("refuses %s by name", (pattern, message) => {
  expect(() => new PerlRegex(pattern)).toThrow(PerlError);
  expect(() => new PerlRegex(pattern)).toThrow(message);
});
