import { symlinkSync } from "node:fs";
import { executable, type Rig } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

async function check(rig: Rig, { flags = [] as string[], display = true } = {}) {
  const env = display ? {} : { DISPLAY: undefined };
  const { status, stdout, stderr } = await rig.run([executable("urxvt"), "--check-config", ...flags], { env });
  expect(stderr).toBe("");
  const section = (title: string) => {
    const lines =
      stdout
        .split("\n\n")
        .find((text) => text.startsWith(`${title}:\n`))
        ?.split("\n") ?? [];
    return lines.slice(1).map((line) => line.trim().replace(/ +/g, " "));
  };
  return { status, stdout, section };
}

test("each setting is shown with its source", async () => {
  const rig = await testRig();
  rig.write(
    ".Xdefaults",
    "URxvt.saveLines: 5\nURxvt.keysym.F1: \\033x\nURxvt.selection.pattern-1: a+\nXTerm*faceName: x\n*Font: y",
  );
  await rig.xrdb("*background: dark slate gray");
  const { status, stdout, section } = await check(rig, { flags: ["+sb"] });
  expect(section("Settings")).toEqual([
    "scrollBar false +sb",
    "saveLines 5 ~/.Xdefaults:1",
    "background dark slate gray RESOURCE_MANAGER",
    "selection.pattern-1 a+ ~/.Xdefaults:3",
  ]);
  expect(section("Key bindings")).toEqual(["keysym.F1 \\033x ~/.Xdefaults:2"]);
  expect(section("Settings left alone")).toContain("geometry 80x24 default");
  expect(section("Extensions").map((line) => line.split(" ")[0])).toContain("selection");
  expect([status, section("Notes"), stdout.trimEnd().split("\n").at(-1)]).toEqual([0, [], "No problems found."]);
});

test("mistakes are named with a remedy, without a display", async () => {
  const rig = await testRig();
  const mistakes = [
    ["URxvt.saveline: 5", "URxvt.saveline: unknown resource; did you mean saveLines?"],
    ["URxvt*boldfont: x", "URxvt*boldfont: unknown resource; did you mean boldFont?"],
    ["URxvt.bg: red", "URxvt.bg: unknown resource; did you mean background?"],
    ["URxvt.keysim.C-1: x", "URxvt.keysim.C-1: unknown resource; did you mean keysym.C-1?"],
    ["URxvt.selection.patern-2: x", "URxvt.selection.patern-2: unknown resource; did you mean selection.pattern-2?"],
    ["URxvt.sparkle: on", "URxvt.sparkle: no setting or installed extension has this name"],
    ["URxvt.iconic: on", "URxvt.iconic: this is only a flag: -iconic"],
    ["Urxvt.font: x", "Urxvt.font: the prefix Urxvt matches nothing; did you mean URxvt.font?"],
    ["hold: true", "hold: no program name comes first; did you mean URxvt.hold?"],
    ["URxvt.title x", '"URxvt.title x" is not NAME: VALUE'],
    ["URxvt.fading: much", 'fading: "much" is not a number; ignored'],
    ["*background: 102030", 'background: unknown colour "102030"; did you mean #102030?'],
    ["URxvt.keysym.C-up: x", 'keysym.C-up: no key is named "up"; did you mean Up?'],
    ["URxvt.keysym.Super-a: x", "keysym.Super-a: unknown modifier; use C, S, M, L, N, I, K or Mod1 to Mod5"],
  ];
  rig.write(".Xresources", mistakes.map(([line]) => line).join("\n"));
  const { status, section } = await check(rig, { display: false });
  expect(section("Problems").sort()).toEqual(
    mistakes.map(([, message], index) => `~/.Xresources:${index + 1}: ${message}`).sort(),
  );
  expect([status, section("Notes")]).toEqual([1, ["The X server's resources were not read: DISPLAY is not set"]]);
});

test("extensions that would not load are listed", async () => {
  const rig = await testRig();
  rig.write(".urxvt/ext/broken.js", 'throw new Error("out of order");');
  const { status, section } = await check(rig, { flags: ["-pe", "broken,absent"] });
  expect(status).toBe(1);
  expect(section("Problems")).toEqual([
    expect.stringMatching(/absent.*not found/),
    expect.stringMatching(/broken.*out of order/),
  ]);
});

test("what is harmless, or may be another program's, is only a note", async () => {
  const rig = await testRig();
  rig.write(".Xresources", "URxvt.saveLines: 6");
  await rig.xrdb("URxvt.saveLines: 5\nURxvt.utmpInhibit: true\n*foregroud: red\n*color256: red");
  const { status, section } = await check(rig);
  expect(status).toBe(0);
  expect(section("Notes")).toEqual([
    "RESOURCE_MANAGER: *foregroud: not read by urxvt; did you mean *foreground?",
    expect.stringContaining("utmpInhibit is ignored"),
    "The server does not have what ~/.Xresources says of saveLines; run: xrdb -merge ~/.Xresources",
  ]);
});

test("actions that lead nowhere are named", async () => {
  const rig = await testRig();
  const bound = (...actions) => actions.flatMap((action, index) => [`-keysym.F${index + 1}`, action]);
  const wrong = bound(
    "\\e[1~",
    "font-size:increse",
    "clipboard:print",
    "perl:fullscreen:switch",
    "perl:clipbord:copy",
    "eval:scroll 1",
  );
  const { section } = await check(rig, { flags: wrong });
  expect(section("Notes")).toEqual(["-keysym.F1: keysym.F1: X knows neither \\e, \\x1b nor ^[; write ESC as \\033"]);
  expect(section("Problems").map((line) => line.replace(/^\S+ \S+ /, ""))).toEqual([
    'font-size has no action "increse"; did you mean increase?',
    'clipboard has no action "print"; it has copy, paste, paste_escaped',
    "fullscreen is not enabled; add it to perl-ext-common",
    'no extension is named "clipbord"; did you mean clipboard?',
    expect.stringContaining('eval has no action "scroll"'),
  ]);
  const right = bound(
    "font-size:incglobal",
    "eval:scroll_down 1",
    "eval:self.scr_bell()",
    "matcher:",
    "extensions:reload",
    "command:a:b",
  );
  expect((await check(rig, { flags: right })).stdout).not.toMatch(/^(Notes|Problems):/m);
});

test("after xrdb, entries keep their file and line, and nothing looks stale", async () => {
  const rig = await testRig();
  rig.write("theme", "#define INK red\n\nURxvt.colour1: INK\nURxvt.title x\n");
  rig.write(
    ".Xresources",
    '#include "theme"\nURxvt.font: xft:Mono, \\\n    xft:Sans\nURxvt.title: see http://a\n*saveLines: 7\n',
  );
  await rig.run(["xrdb", rig.path(".Xresources")]);
  const { section } = await check(rig, { flags: ["-sl", "5"] });
  expect(section("Settings")).toContain("font xft:Mono, xft:Sans ~/.Xresources:2");
  expect(section("Problems")).toEqual([
    '~/theme:4: "URxvt.title x" is not NAME: VALUE',
    "~/theme:3: URxvt.colour1: unknown resource; did you mean color1?",
  ]);
  expect(section("Notes")).toEqual(['~/.Xresources:4: URxvt.title: xrdb\'s preprocessor turns this into "see http:"']);

  rig.write(".Xresources", "*font: 9x15\nURxvt.keysym.F1: x\nXft.dpi: 90\nXTerm.font: 9x15\n");
  expect((await check(rig)).section("Notes")).toEqual([expect.stringContaining("says of keysym.F1, Xft.dpi; run")]);
});

test("xrdb's symbols have the values that xrdb gives them", async () => {
  const rig = await testRig();
  const names = (await rig.run(["xrdb", "-symbols"])).stdout.match(/(?<=-D)\w+/g) ?? [];
  rig.write(".Xresources", `URxvt.title: ${names.join(" ")}\n`);
  const [, theirs] = (await rig.run(["xrdb", "-n", rig.path(".Xresources")])).stdout.trim().split("\t");
  expect(names).toContain("X_RESOLUTION");
  expect((await check(rig)).section("Settings")).toEqual([`title ${theirs} ~/.Xresources:1`]);
});

test("loose names that reach an extension are no mistake", async () => {
  const rig = await testRig();
  const names = ["URxvt*launcher", "URxvt*matcher*button", "URxvt*pattern.1", "*matcher.button", "URxvt.?.step"];
  rig.write(".Xresources", names.map((name) => `${name}: 1\n`).join(""));
  expect((await check(rig)).stdout).not.toMatch(/^(Notes|Problems):/m);
});

test("fonts, Xft values, files, unsupported settings and -name are checked", async () => {
  const rig = await testRig();
  const mistakes = [
    ["URxvt.font: xft:Gone,xft:Spare,9x15", 'font: "xft:Gone" is not installed; another font takes its place'],
    ["Xft.dpi: high", 'Xft.dpi: "high" is not a positive number'],
    ["Xft.hinting: slight", 'Xft.hinting: "slight" is neither true nor false; ignored'],
    ["Xft.rgba: rbg", 'Xft.rgba: "rbg" is not one of unknown, rgb, bgr, vrgb, vbgr, none; ignored'],
    ["Xft.antialiasing: 1", "Xft.antialiasing: unknown resource; did you mean Xft.antialias?"],
    ["URxvt.chdir: /dev/null", 'chdir: "/dev/null" is not a folder'],
    ["URxvt.iconFile: ~/gone.png", 'iconFile: "~/gone.png" does not exist'],
    ["URxvt.transparent: ture", 'transparent: "ture" is neither true nor false; using false'],
  ];
  rig.write(".Xresources", `${mistakes.map(([line]) => line).join("\n")}\nmail.title: x\nXft.lcdfilter: lcddefault`);
  symlinkSync("gone", rig.path(".Xdefaults"));
  const { section } = await check(rig, { flags: ["-name", "mial"] });
  expect(section("Problems").sort()).toEqual(
    [
      ...mistakes.map(([, message], index) => `~/.Xresources:${index + 1}: ${message}`),
      '-name: no resource starts with "mial"; did you mean mail?',
      "~/.Xdefaults: not read: it is a link to a file that does not exist",
    ].sort(),
  );
  expect(section("Notes")).toEqual(['~/.Xresources:1: font: "xft:Spare" is not installed; it is skipped']);
});
