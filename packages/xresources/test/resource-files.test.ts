import { describe, expect, test } from "vitest";
import { loadFrom, loadText } from "./home.ts";

const titleOf = (text: string | Buffer) => loadText(text).get("title");

describe("a file as people save it", () => {
  const clean =
    "URxvt.title: café\n! note\nURxvt.font: xft:A,\\\nxft:B\nURxvt.scrollBar: true\nURxvt.keysym.F1: perl:a:b\n";
  const utf16 = (text: string) => Buffer.from(text, "utf16le");

  test.each(
    Object.entries({
      clean,
      "byte-order mark": `\ufeff${clean}`,
      "marks from joined files": clean.replace("URxvt.scrollBar", "\ufeff$&"),
      CRLF: clean.replaceAll("\n", "\r\n"),
      "CRLF converted twice": clean.replaceAll("\n", "\r\r\n"),
      CR: clean.replaceAll("\n", "\r"),
      "no final newline": clean.trimEnd(),
      "DOS end-of-file mark": `${clean.trimEnd()}\x1a`,
      "Latin-1": Buffer.from(clean, "latin1"),
      "a Latin-1 comment in UTF-8": Buffer.concat([Buffer.from("! thème\n", "latin1"), Buffer.from(clean)]),
      "UTF-16": utf16(`\ufeff${clean}`),
      "UTF-16, big-endian": utf16(`\ufeff${clean}`).swap16(),
      "UTF-16 without a mark": utf16(clean),
      "trailing blanks": clean.replaceAll("\n", " \t\n"),
      "blanks around the colon": clean.replaceAll(": ", "\t :\t\t"),
      "no blank after the colon": clean.replaceAll(": ", ":"),
      "no-break spaces": clean.replaceAll(": ", ":\u00a0"),
      indented: clean.replaceAll("URxvt", "  URxvt"),
      quoted: clean.replace(/: ([^!]*?)\n(?=[U!]|$)/g, ': "$1"\n'),
      "C comments": `/* it's\nURxvt.title: no\n*/ ${clean.replace("true", "true /* on */")}// URxvt.title: no\n`,
      "shell comments": `# if you like: change it\n#URxvt.title: no\n${clean}`,
    }),
  )("%s", (_, content) => {
    const { get, warnings } = loadText(content);
    expect([get("title"), get("font"), get("scrollBar"), get("keysym.F1"), warnings]).toEqual([
      "café",
      "xft:A,xft:B",
      "true",
      "perl:a:b",
      [],
    ]);
  });

  test("marks and carriage returns that xrdb let through", () => {
    const { get } = loadText("", { server: 'URxvt.font:\t"9x15"\r\n\ufeffURxvt.title:\tx \r\n' });
    expect([get("font"), get("title")]).toEqual(["9x15", "x"]);
  });
});

describe("values", () => {
  test.each([
    ["a\\nb\\\\c\\033d", "a\nb\\c\x1bd"],
    ["\\ a\\ ", " a "],
    ["a\\040", "a "],
    ["a\\\\", "a\\"],
    ["\\303\\251 \\351", "é é"],
    ["\\e\\12x", "e12x"],
    ["a\\\n  b", "a  b"],
    ['"a" or "b"', '"a" or "b"'],
    ['\\"a\\"', '"a"'],
    ["' a '", " a "],
    ['"', '"'],
    ["http://host/*.png", "http://host/*.png"],
    ["ls /*.c", "ls /*.c"],
  ])("%s", (written, value) => {
    expect(titleOf(`*title: ${written}\n*next: */`)).toBe(value);
  });

  test("cutchars keeps its quotation marks", () => {
    expect(loadText('*cutchars: "()*,"').get("cutchars")).toBe('"()*,"');
  });

  test("a comment does not continue, nor open a C comment", () => {
    expect(titleOf("! see /* C:\\\n*title: yes\n! */")).toBe("yes");
  });

  test("a C comment that is never closed hides nothing", () => {
    expect(titleOf("/* colours\n*title: yes")).toBe("yes");
  });

  test("-xrm keeps blanks at the end, and says when it has no colon", () => {
    const { get, warnings } = loadText("", { lines: ["*keysym.F1: git ", "*hold true"] });
    expect([get("keysym.F1"), warnings]).toEqual(["git ", ['-xrm: "*hold true" is not NAME: VALUE']]);
  });
});

describe("the preprocessor", () => {
  test.each([
    ["#define base #102030\n#define bg base\n*title: [90]bg bgx", "[90]#102030 bgx"],
    ["#define T URxvt\nT.title: yes", "yes"],
    ["#define A A B\n#define B A\n*title: A", "A A"],
    ["#define F(name, size) xft:name:size##px\n*title: F(Mono (x), 9) F", "xft:Mono (x):9px F"],
    ["#define F(x) <x>\n*title: F(F(1))", "<<1>>"],
    ['#define Q "quoted" /* note */\n*title: Q', "quoted"],
    ['#define A 1\n*title: say "A" A', 'say "A" 1'],
    ["#define A 1\n#undef A\n*title: A", "A"],
    ["#define A\n#ifdef A\n*title: yes\n#else\n*title: no\n#endif", "yes"],
    ["#ifndef A\n*title: yes\n#endif\n#ifdef A\n#ifndef A\n*title: no\n#else\n*title: no\n#endif\n#endif", "yes"],
    [
      "#define N 3\n#if N > 5\n*title: no\n#elif defined(N) && !(N - 1 == 1 + 2 * 2)\n*title: yes\n#elif 1\n*title: no\n#endif",
      "yes",
    ],
    ["#if 0\n#define A no\n#endif\n# define B yes\n*title: A B", "A yes"],
    ["#ifdef COLOR\n*title: yes\n#endif", "yes"],
  ])("%j", (text, title) => {
    const { get, warnings } = loadText(text);
    expect([get("title"), warnings]).toEqual([title, []]);
  });

  test("includes are found beside the file, then at home, and share macros", () => {
    const { get, reader, warnings } = loadFrom({
      ".Xresources": '#define SIZE 9\n#include "x/main"\n*background: BG',
      "x/main": '#include "theme"\n#include <x/font>\n#include "~/title"',
      "x/theme": "\ufeff#define BG #123\r\n",
      "x/font": "\n*font: Mono-SIZE",
      title: "*title: t",
    });
    expect([get("background"), get("font"), get("title"), warnings]).toEqual(["#123", "Mono-9", "t", []]);
    expect(reader.database.get(["URxvt", "font"])?.source).toBe("~/x/font:2");
  });

  const doubling = Array.from({ length: 30 }, (_, n) => `#define M${n + 1} M${n} M${n}`).join("\n");
  test.each([
    ['#include "gone"', '~/.Xdefaults:2: cannot find the included file "gone"'],
    ['#include ".Xdefaults"', '~/.Xdefaults:2: ".Xdefaults" includes itself'],
    ['#include "."', "not read: not a regular file"],
    ["#endif", "~/.Xdefaults:2: #endif without #if"],
    ["#ifdef A", "~/.Xdefaults: an #if has no #endif"],
    ["#if 1 +\n#endif", '~/.Xdefaults:2: cannot evaluate #if "1 +"; taken as false'],
    [`${doubling}\n*x: M30`, "~/.Xdefaults: macros nest or grow too much; some were not expanded"],
  ])("fault %#: one warning, and the rest is kept", (text, warning) => {
    const { get, warnings } = loadText(`*title: kept\n${text}`);
    expect([get("title"), warnings]).toEqual(["kept", [expect.stringContaining(warning)]]);
  });

  const chain = (length: number, times: number) =>
    Object.fromEntries(
      Array.from({ length }, (_, n) => [
        n ? `f${n}` : ".Xdefaults",
        `*title: ${n}\n${n + 1 < length ? `#include "f${n + 1}"\n`.repeat(times) : ""}`,
      ]),
    );

  test("includes nest 32 deep", () => {
    const { get, warnings } = loadFrom(chain(40, 1));
    expect([get("title"), warnings]).toEqual(["32", ["~/f32:2: #include nests more than 32 deep"]]);
  });

  test("includes that multiply stop at 1000 files", () => {
    const { reader, warnings } = loadFrom(chain(30, 2));
    expect(reader.sources).toHaveLength(1000);
    expect(warnings[0]).toContain("more than 1000 files");
  });
});
