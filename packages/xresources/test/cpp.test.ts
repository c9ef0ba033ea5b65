import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ResourceReader } from "../src/index.ts";
import { loadFrom, loadText, makeHome } from "./home.ts";

const valuesOf = ({ database }: ResourceReader) =>
  Object.fromEntries(Array.from(database.entries(), ({ key, value }) => [key, value.replace(/\s+/g, " ")]));

/** Reads ~/.Xresources by itself and through the real cpp. */
function expectSameAsCpp(files: Record<string, string>) {
  const theirs = new ResourceReader(undefined);
  theirs.readBytes(execFileSync("cpp", ["-P", "-w", "-x", "c", ".Xresources"], { cwd: makeHome(files) }), "cpp");
  const { reader } = loadFrom(files);
  expect([valuesOf(reader), reader.problems]).toEqual([valuesOf(theirs), []]);
  return valuesOf(reader);
}

const DEFINITIONS = `
#define $paper #102030
#define a$b dollar
#define one 1
#define five 5 // a comment
#define S(x) #x
#define XS(x) S(x)
#define Q(x) "x"
#define P(a, b) a ## b
#define P3(a, b, c) a##b##c
#define ALIAS P
#define V(key, ...) key: __VA_ARGS__
#define N(args...) <args>
#define O(a, ...) a __VA_OPT__(and) __VA_ARGS__
#define G(a, ...) a,##__VA_ARGS__
#define E() e
#define NOTHING
#define SELF(x) SELF(x) x
#define HAS defined(one)
`;

test.each([
  "k: $paper a$b $paper$ x$paper",
  'k: S(a  "b\\n") XS(one) Q(z) S()',
  "k: P(o, ne) P(one, 2) P (a, b) ALIAS(c, d) P(, x) P(x, ) P3(a, , c) P3(, , c)",
  "V(k, 1, 2,3)",
  "k: N(1,2) N() O(1) O(1, 2) G(a) G(a,b) E() E",
  "k: SELF(SELF(one)) P((a, b), )",
  "k: 'one' it's one",
  "k: 1.one 1e+one 0xone 1-one #one \\033one",
  "k: P(a,\n  b) z\nl: next",
  "NOTHING\nk: five __LINE__ // five",
  "k: red/* a comment */",
  "#if 0\n#elifdef one\nk: a\n#endif\n#ifdef no\n#elifndef no\nl: b\n#endif",
  "#if HAS && defined $paper && defined(a$b) && !defined no && defined __linux__\nk: yes\n#endif",
  "#if 'a' == 97 && '\\n' == 10 && '\\x41' == '\\101' && 010 == 8 && 0b11 == 3UL // why not\nk: yes\n#endif",
  "#if 0 && 1 / 0 || (1 ? 2 : 1 % 0)\nk: yes\n#endif",
  "#if 0\n#if not C at all\n#error no\n#endif\n#endif\nk: yes",
])("as cpp: %j", (text) => {
  expect(expectSameAsCpp({ ".Xresources": `${DEFINITIONS}${text}\n` })).toHaveProperty("k");
});

test("as cpp: __has_include, include guards and #pragma once", () => {
  const values = expectSameAsCpp({
    ".Xresources": `#define THEME "x/a"
#if defined __has_include && __has_include(THEME) && !__has_include("gone") && !__has_include(<linux/gone>)
#include THEME
#endif
#include "x/once"
once: kept
#include "x/once"
`,
    "x/a": '#ifndef A\n#define A\n#include "b"\na: 1\n#endif\n',
    "x/b": '#include "a"\n#if __has_include("once")\nb: 2\n#endif\n',
    "x/once": "#pragma once\nonce: replaced\n",
  });
  expect(values).toEqual({ a: "1", b: "2", once: "kept" });
});

test("as cpp: every operator of #if", () => {
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("0", "1", "2", "7", "3u", "0x7fffffffffffffff", "unknown"),
      fc.tuple(fc.constantFrom(..."-+~!"), tie("expression")).map((parts) => parts.join(" ")),
      fc
        .tuple(tie("expression"), fc.constantFrom("/ 3", "% 5", "<< 2", ">> 1"))
        .map((parts) => `((${parts.join(") ")})`),
      fc.tuple(tie("expression"), tie("expression"), tie("expression")).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
      fc
        .tuple(tie("expression"), fc.constantFrom(..."+ - * & | ^ && || == != < > <= >=".split(" ")), tie("expression"))
        .map((parts) => parts.join(" ")),
    ),
  }));
  const tests = fc.sample(expression, { seed: 1, numRuns: 500 }).flatMap((each) => [each, `(${each}) < 0`]);
  const text = tests.map((each, index) => `#if ${each}\nk${index}: ${each}\n#endif\n`).join("");
  expect(Object.keys(expectSameAsCpp({ ".Xresources": text })).length).toBeGreaterThan(300);
});

test("xrdb's symbols and // are plain text in a file that Xlib would read, and in the server's resources", () => {
  const line = "*title: VERSION // linux";
  expect(loadText(line).get("title")).toBe("VERSION // linux");
  expect(loadText("", { server: line }).get("title")).toBe("VERSION // linux");
  expect(loadText(`#define A\n${line}`).get("title")).toBe("11");
  expect(loadFrom({ ".Xresources": "*title: VERSION linux" }).get("title")).toBe("11 linux");
});

test("a call that is never closed swallows no later line", () => {
  const { get } = loadText("#define F(x) x\n*title: F(a\n*font: b");
  expect([get("title"), get("font")]).toEqual(["F(a", "b"]);
});

test.each([
  ["#error no theme", '~/.Xdefaults:1: #error "no theme"'],
  ["#if 1 / 0\n#endif", '~/.Xdefaults:1: cannot evaluate #if "1 / 0"; taken as false'],
  ['#if 0\n#elif HOST == "a"\n#endif', '~/.Xdefaults:2: cannot evaluate #elif "HOST == "a""; taken as false'],
  [`#define F(x) x\n*a: ${"F(".repeat(50_000)}`, "~/.Xdefaults: macros nest or grow too much; some were not expanded"],
])("fault %# is named", (text, warning) => {
  expect(loadText(text).warnings).toEqual([warning]);
});
