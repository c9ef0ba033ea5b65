import { describe, expect, test } from "vitest";
import { type DeclaredResource, helpText, parseCommandLine, SETTINGS, settingsFromFlags } from "../src/index.ts";
import { UserError } from "../src/user-error.ts";
import { loadText } from "./home.ts";

const DECLARED: DeclaredResource[] = [
  { name: "kuake.hotkey", type: "string", description: "Key that shows the window", extension: "kuake" },
  { name: "matcher.pattern.", type: "string", description: "Patterns", extension: "matcher" },
  { name: "transparent", type: "boolean", description: "Show the root", extension: "background", flags: ["-tr"] },
];
const parse = (...words: string[]) => parseCommandLine(["urxvt", ...words], () => DECLARED);

test.each([...SETTINGS])("every flag of %s sets it", (name, spec) => {
  const value = spec.choices?.at(-1) ?? (spec.type === "number" ? "7" : "9x7");
  for (const flag of [name, ...(spec.flags ?? [])]) {
    const text = (...words: string[]) => settingsFromFlags(words).text(name);
    if (spec.type === "boolean") {
      const on = flag !== "si";
      expect([`-${flag}`, `--${flag}`, `+${flag}`, `++${flag}`].map((word) => text(word))).toEqual(
        [on, on, !on, !on].map(String),
      );
    } else expect([text(`-${flag}`, value), text(`--${flag}`, value)]).toEqual([value, value]);
  }
});

test("no two settings share a flag", () => {
  const flags = [...SETTINGS].flatMap(([name, spec]) => [name, ...(spec.flags ?? [])]);
  expect(new Set(flags).size).toBe(flags.length);
});

test("the last flag wins, and flags beat resources", () => {
  const { settings } = loadText("URxvt.saveLines: 5", {
    flags: ["-sl", "6", "--saveLines", "7", "-xrm", "urxvt.saveLines: 8"],
  });
  expect(settings.number("saveLines")).toBe(7);
});

test("+ on a valued flag takes no value and brings back the built-in default", () => {
  const { settings } = loadText("URxvt.saveLines: 5", { flags: ["+sl", "-hold"] });
  expect([settings.number("saveLines"), settings.flag("hold")]).toEqual([1000, true]);
});

test("-e takes the rest of the line", () => {
  const line = parse("-d", ":7", "-e", "vim", "-h", "+3");
  expect([line.command, line.display, line.request]).toEqual([["vim", "-h", "+3"], ":7", undefined]);
});

test("a value may look like a flag", () => {
  const settings = settingsFromFlags(["-T", "-e", "-letsp", "-1", "-pty-fd", "-1", "-embed", "0x1c00003"]);
  expect(settings.text("title")).toBe("-e");
  expect([settings.number("letterSpace"), settings.number("pty-fd"), settings.number("embed")]).toEqual([
    -1, -1, 0x1c00003,
  ]);
});

test("the instance name is the program's unless -name gives one", () => {
  expect(loadText("").settings.text("name")).toBe("urxvt");
  expect(settingsFromFlags(["-name", "mail"]).text("name")).toBe("mail");
});

test("-keysym. flags have a resource's escapes, and keep their blanks", () => {
  expect(settingsFromFlags(["-keysym.C-F1", "\\033a\\\\b "]).family("keysym")).toEqual([["C-F1", "\x1ba\\b "]]);
});

test.each([
  [["-sbb"], 'unknown option "-sbb"; -help lists the options'],
  [["--saveline", "5"], 'unknown option "--saveline"; did you mean --saveLines?'],
  [["--font=9x15"], 'unknown option "--font=9x15"; give the value as the next word, without ='],
  [["-constructor"], 'unknown option "-constructor"; -help lists the options'],
  [["vim"], 'unexpected argument "vim"; a command goes after -e'],
  [["--"], 'unexpected argument "--"; a command goes after -e'],
  [["-fn"], "option -fn needs a value"],
  [["-e"], "option -e needs a value"],
  [["-embed", "top"], 'option -embed needs a window id, not "top"'],
  [["-pty-fd", "-2"], 'option -pty-fd needs a descriptor\'s number, not "-2"'],
])("%j is refused", (words, message) => {
  expect(() => parse(...words)).toThrow(new UserError(message));
});

describe("extensions' flags", () => {
  test("are not looked for while all flags are built in", () => {
    expect(parseCommandLine(["urxvt", "-fn", "x", "-xrm", "a: b"], () => expect.unreachable()).values.size).toBe(1);
  });

  test("set their resources", () => {
    const settings = settingsFromFlags(["-kuake-hotkey", "F9", "--matcher-pattern-1", "\\bx", "+tr"], DECLARED);
    expect([settings.lookup("kuake.hotkey"), settings.lookup("transparent")]).toEqual(["F9", "false"]);
    expect(settings.family("matcher.pattern")).toEqual([["1", "\\bx"]]);
  });

  test("of the background extension cost one warning when it is not installed", () => {
    const { settings, warnings } = loadText("", { flags: ["-tr", "-tint", "red", "-sh", "40", "-ip", "-hold"] });
    expect(warnings).toEqual([
      "-tr, -tint, -sh, -ip: ignored without the background extension (urxvt-ext add background)",
    ]);
    expect(settings.flag("hold")).toBe(true);
  });
});

describe("help", () => {
  test("is asked for in three ways", () => {
    const requests = ["-h", "-help", "--help", "--version", "--check-config"].map((flag) => parse(flag).request);
    expect(requests).toEqual(["summary", "flags", "resources", "version", "check-config"]);
  });

  test("lists built-in and declared settings", () => {
    const [summary, flags, resources] = (["summary", "flags", "resources"] as const).map((kind) =>
      helpText(kind, () => DECLARED),
    );
    expect(summary).toContain("[-sl number]");
    expect(flags).toMatch(/-sl, -saveLines number +Lines of history \[1000\]/);
    expect(flags).toMatch(/-kuake-hotkey string +Key that shows the window/);
    expect(flags).toContain("-/+tr, -/+transparent");
    expect(resources).toMatch(/matcher\.pattern\.N: string +Patterns/);
    expect(resources).not.toContain("pty-fd");
    expect(summary + flags + resources).not.toContain("\x1b");
  });
});
