import { describe, expect, test } from "vitest";
import { compileRule, quotemeta } from "../src/index.ts";
import { perlRules } from "./perl.ts";

const r = String.raw;
const CASES = [
  [r`s/^([^:[:space:]]+):(\d+):?$/vi +$2 \Q$1\E\x0d/`, "main.c:42:"],
  [r`s/^(.*?) line (\d+)[,.]?$/:e \Q$1\E\x0d:$2\x0d/`, "a b.pl line 7."],
  [r`s/^ at (.*?) line (\d+)$/\x1b:e $1\r/`, " at x line 1"],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is Perl
  ["s/(a)(b)?/${1}1$2($&)<$`|$'>/g", "xay ab"],
  [r`s/(?<word>\w+)/$+{word}\1$_/`, "é! x"],
  [r`s/(\w+) (\w+)/\U$1\E \u$2 \L\uABC$1\E \lABC \Ua\Lb\Ec/`, "straße éa"],
  [r`s/(.+)/\Q\U$1\E.\E./`, "a.b"],
  [r`s/(.+)/\L$1/`, "ΟΔΟΣ"],
  [r`s/x/\t\n\e\a\0\101\x{1F600}\N{U+e9}\cA\$\@\\\/\q @ a/`, "x"],
  [r`s/\Qa.b\E+/-/`, "axb a.bb"],
  ["s#/#|#g", "/a/b"],
  ["s{a{2}} {<{b}>}", "aa"],
  ["s(a(b))[$1]", "ab"],
  ["s<a>/b/", "a"],
  [r`s{\{}{\}}`, "{"],
  [r`s|a\|b|x|g`, "a|b"],
  [r`s,a\,,\,,`, "a,"],
  [r`s'a$'$1\n\\'`, "a"],
  ["s/A . B/x/gixs", "a\nb AxB"],
  [r`s/^\s+|\s+$//g`, "  a b  "],
  ["s/^/> /mg", "a\nb\n"],
  ["s/x*/-/g", "axb😀"],
  [r`s/\G /_/g`, "  a b"],
  [r`s/a\K/-/g`, "aab"],
  ["$_ =~ s/a/b/; s/b/c/g ; # done", "ab"],
  ["s/a/b/#done", "a"],
  ["tr/a-zA-Z/n-za-mN-ZA-M/", "Hello, wörld"],
  ["y/abc/x/", "aabcd"],
  ["tr/a-c/x/d", "aabcd"],
  ["tr/a-z//cd", "a-b 😀c"],
  ["tr/a-z/_/cs", "a - b😀😀"],
  ["tr/a-c//s", "aabbxxaa"],
  [r`tr/\n\-\\a-/ 1234/`, "a-\\\n"],
  ["tr[aa😀][12é]", "a😀"],
];

describe("rewrites as the real perl does", () => {
  const expected = perlRules(CASES);
  test.each(CASES.map((item, index) => [...item, expected[index]]))("%s", (rule, text, perl) => {
    expect(perl).not.toBe(text);
    expect(compileRule(rule)(text)).toBe(perl);
  });
});

test("quotemeta agrees with perl's", () => {
  const text = `${String.fromCodePoint(...Array(0x300).keys())}日本→\u200d\u3000😀`;
  expect(quotemeta(text)).toBe(perlRules([["$_ = quotemeta", text]])[0]);
});

test.each([
  ["s/a/uc $&/e", "the flag /e"],
  ["s/a/b/r", "the flag /r"],
  ["s/~/$ENV{HOME}/", "the variable $ENV{HOME}"],
  ["s/a/me@host/", "the variable @host"],
  ["s/$name/b/", "the variable $name"],
  ["$_ = uc", "Perl code other than s/// and tr/// ($_ = uc)"],
  ["s/a/b/ if /c/", "(if /c/)"],
  ["s/a/b", "missing closing /"],
  ["s/(/b/", "unmatched ("],
  ["tr/z-a//", "reversed range z-a"],
])("refuses %s by name", (rule, message) => {
  expect(() => compileRule(rule)).toThrow(message);
});
