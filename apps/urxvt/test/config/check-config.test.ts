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

test("actions that look mistyped get a note", async () => {
  const rig = await testRig();
  const { section } = await check(rig, { flags: ["-keysym.F1", "\\e[1~", "-keysym.F2", "font-size:increse"] });
  expect(section("Notes")).toEqual([
    "-keysym.F1: keysym.F1: X knows neither \\e, \\x1b nor ^[; write ESC as \\033",
    '-keysym.F2: keysym.F2: font-size declares no action "increse"; did you mean increase?',
  ]);
});
