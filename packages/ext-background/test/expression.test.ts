import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "../src/expression/parser.ts";
import { NotUnderstood } from "../src/expression/scanner.ts";
import { filled, open } from "./window.ts";

const withExpression = (text: string, wallpaper?, resources = {}, files = {}) =>
  open({ "background.expr": text, ...resources }, wallpaper, files);

const LANGUAGE = String.raw`
  1 + 2 * 3 ** 2 ** 0.5 - -4 / 8, -2 ** 2, 7 % 3, -7 % 3, 7.9 % -3, 1e3, .5, 0x1f, 017, 1_000, 1 / 3, 0.1 + 0.2
  1 << 4 >> 1, 6 & 3, 6 | 3, 6 ^ 3, "3 apples" + 1, "ab" x 3 . 1 + 1, (1, 2) x 2, 2 .. 5, "a" . 1.50
  1 < 2, 2 <= 1, 3 <=> 10, "3" cmp "10", 1 == 1.0, "a" eq "b", "a" lt "b", !1, !"0", !"0.0", (not 0)
  0 || "a", 1 && 0, undef // 3, 0 // 3, (0 or 5), (1 and 6), 1 ? 0 ? "a" : "b" : "c", defined undef
  int 7.9 + 1, int(7.9) + 1, int -7.9, abs -2 < 3, sqrt 16, sin 0, cos 0, exp 0, log 1, atan2(0, 1), length "abc" x 2
  min(3, 1, 2), (max 3, 1, 2), sum(1 .. 4), uc "a" . "b", lc("A") . "B", join("-", 1, 2), scalar(qw(a))
  sprintf("%02d %3d|%-3s|%.2f %x %% %03d", 5, 7, "a", 2 / 3, 255, -4)
  gmtime 1e9, scalar gmtime 1e8, (gmtime 86400)[6, -2], localtime 1e9
  do { my $x = 2; my ($y, @z) = (3, 4, 5); $x *= $y; $x .= "!"; $x, @z, $#z, scalar @z, $z[-1], $z[@z - 2] }
  do { my $x = 1; do { my $x = $x + 1; "in $x" }, "out $x", "${"$"}{x}y", 'no $x', q{a{b}}, qq(($x)), "\$x\\ a@ b" }
  do { my @a = qw(x y); my $i = 1; "$a[$i] $a[0]/$ENV{HOME}/$ENV{'HOME'}", [4, 5, 6]->[1], (7, 8)[1], qw(a b)[0] }
  do { my $r; if (0) { $r = 1 } elsif (1 > 2) { $r = 2 } else { $r = 3 } unless ($r) { $r = 4 } $r += 5 if $r; $r }
  <$ENV{HOME}/w/*.{png,jpg}>, glob("~/w/[a-b]?png ~/w/*/*"), -e "$ENV{HOME}/w", -f "$ENV{HOME}/w" || 0, -d "$ENV{HOME}/w"
`;

test.each(LANGUAGE.trim().split(/\n\s*/))("agrees with Perl on %s", async (list) => {
  const code = `warn join "|", ${list}`;
  const files = Object.fromEntries(["a.png", "B.png", "c.jpg", ".d.png", "e/f g"].map((name) => [`w/${name}`, ""]));
  const { t } = await withExpression(`${code}; undef`, undefined, {}, files);
  const perl = ["-MList::Util=min,max,sum", "-e", code.replace("warn", "print")];
  const expected = execFileSync("perl", perl, { env: { ...process.env, HOME: t.home }, encoding: "utf8" });
  expect(t.warnings).toEqual([expected]);
});

test.each([
  ['solid 3, 4, "red"', "3x4 at 0,0 tiled"],
  ['move TW / 2, -TH * .1, pad solid "red"  # a comment', "1x1 at 100,-10"],
  ['center pad keep { load "$HOME/red" };', "20x20 at 90,40"],
  ['rootalign(scale(2, 3, load("~/blue")))', "20x30 at -30,-40 tiled"],
  ['my $i = load "~/red"; move $i->w, $i->h, cover $i', "200x200 at 20,20 tiled"],
  ['(pad load "~/red"), move 30, 0, load "~/blue"', "40x20 at 0,0"],
  ["mirror solid 2, 2, [1, 0, 0]", "200x100 at 0,0 tiled"],
  ["my @all = <~/bl*>; load $all[rand @all]", "10x10 at 0,0 tiled"],
  [
    'fit keep { again 3600; if ((localtime now)[6] > 6) { return } else { return load "~/red"; } 1 }',
    "100x100 at 0,0 tiled",
  ],
])("%s is %s", async (text, expected) => {
  const { t, shows } = await withExpression(text);
  await shows(expected);
  expect(t.warnings).toEqual([]);
});

test("each block is evaluated again only for what it read", async () => {
  const kept = (read) => `keep { ${read}; warn "${read}" }`;
  const text = `${["TX", "TW", "FOCUS", "root", "now"].map(kept).join("; ")}; undef`;
  const { t } = await withExpression(text, filled(1, 1, 0, 0, 0));
  const after = (event) => {
    t.advance(60_000);
    const before = t.warnings.length;
    event();
    t.advance(1000);
    return t.warnings.slice(before);
  };
  expect(after(() => t.window.move(5, 5))).toEqual(["TX"]);
  expect(after(() => t.resize(30, 5))).toEqual(["TW"]);
  expect(after(() => t.focus(!t.term.focus))).toEqual(["FOCUS"]);
  expect(after(() => t.window.listener.rootPixmapChanged())).toEqual(["root"]);
  expect(after(() => {})).toEqual([]);
});

test("each block counts its own time, and other events do not hold it back", async () => {
  const { t, placement } = await withExpression('TX; move counter 3, 0, keep { solid 1 + counter 2, 1, "red" }');
  const seen = [1, 2, 3, 4].map((second) => {
    t.advance(500);
    t.window.move(second, 0);
    t.advance(500);
    return placement();
  });
  expect(seen).toEqual(["1x1 at 0,0 tiled", "2x1 at 0,0 tiled", "2x1 at 1,0 tiled", "3x1 at 1,0 tiled"]);
});

test("an image that the X server cannot repeat is made again for a larger window", async () => {
  const { t, placement } = await withExpression('extend solid 2, 2, "red"');
  t.resize(30, 5);
  expect(placement()).toBe("300x100 at 0,0 tiled");
});

test("a wallpaper that is set after the start still shows", async () => {
  const { t, pixel } = await withExpression("shade -0.5, rootalign root");
  expect(t.warnings).toEqual([expect.stringContaining("root: the desktop has no wallpaper")]);
  Object.assign(t.display, { wallpaper: filled(2, 2, 200, 100, 0) });
  t.window.listener.rootPixmapChanged();
  t.advance(1000);
  expect(pixel()).toEqual([100, 50, 0]);
});

test("the expression outranks the older resources, and output can neither change it nor be evaluated", async () => {
  const resources = { backgroundPixmap: "~/red", imageFiles: true };
  const { t, print, pixel } = await withExpression('solid "#010203"', undefined, resources);
  print('\x1b]20;"; solid "red\x07\x1b]705;red"; warn "ran\x07\x1b]20;\x07');
  expect([pixel(), t.warnings]).toEqual([[1, 2, 3], []]);
});

test.each([
  ["5", "expected an image, but got 5"],
  ["()", "it gives no image"],
  ['solid "reddish"', 'solid: unknown colour "reddish"'],
  ["solid [1, 2]", "solid: a colour has 1, 3 or 4 components"],
  ['blur 5000, solid "red"', "blur: the radius of a blur must be from 0 to 1024"],
  ['scale 1e6, solid "red"', "scale: 1000000x1000000 pixels is over the limit"],
  ['scale 0, solid "red"', "scale: the transformation leaves nothing of the image"],
  ['contrast -1, solid "red"', "contrast: contrast cannot be negative"],
  ['move solid("red"), 1, 2', "move: expected an image, but got 2"],
  ["1 / 0", "division by zero"],
  ["1 .. 1e9", "longer than 65536"],
  ["load `ls`", 'is not understood at "load `ls`"; if it is Perl, run: urxvt-ext add perl'],
  ["rootalign blurr 5, root", 'is not understood at "blurr 5, root"'],
  ["scale keep { root", "is not understood at its end"],
])("%s costs one warning", async (text, warning) => {
  expect((await withExpression(text)).t.warnings).toEqual([expect.stringContaining(warning)]);
});

test("any text is parsed or left to Perl", () => {
  const words = `my $x @a $# = ( ) [ ] { } keep do if else load scale root TW 1 . .. , ; ? : - -e < > " ' q qw -> x \\ #`;
  const text = fc.array(fc.constantFrom(...words.split(" "), " "), { maxLength: 12 }).map((parts) => parts.join(""));
  const outcome = (source) => {
    try {
      return parse(source).kind;
    } catch (error) {
      return error instanceof NotUnderstood ? "block" : error;
    }
  };
  fc.assert(
    fc.property(text, (source) => void expect(outcome(source)).toBe("block")),
    { seed: 1, numRuns: 3000 },
  );
  expect(() => parse("(".repeat(1e5))).toThrow(NotUnderstood);
});
