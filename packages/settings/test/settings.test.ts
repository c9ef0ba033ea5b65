import { hostname } from "node:os";
import { describe, expect, test } from "vitest";
import { settingsFromFlags } from "../src/index.ts";
import { loadFrom, loadText } from "./home.ts";

describe("sources", () => {
  const title = (text: string) => `URxvt.title: ${text}`;
  const order = ["app", "xdefaults", "server", "screen", "environment", "xrm"];

  test.each(order)("%s beats those before it", (last) => {
    const text = (source: string) => (order.indexOf(source) <= order.indexOf(last) ? title(source) : "!");
    const { settings } = loadFrom(
      { "app/URxvt": text("app"), ".Xdefaults": text("xdefaults"), env: text("environment") },
      {
        server: text("server"),
        screen: text("screen"),
        flags: ["-xrm", text("xrm")],
        paths: { XAPPLRESDIR: "app", XENVIRONMENT: "env" },
      },
    );
    expect(settings.text("title")).toBe(last);
  });

  test("the host's file stands in for XENVIRONMENT", () => {
    const files = { [`.Xdefaults-${hostname()}`]: title("host"), env: "" };
    expect(loadFrom(files, { server: title("server") }).settings.text("title")).toBe("host");
    expect(loadFrom(files, { paths: { XENVIRONMENT: "env" } }).settings.text("title")).toBeUndefined();
  });

  test("~/.Xresources is read only when the server has no resources", () => {
    const files = { ".Xresources": title("file"), ".Xdefaults": title("old") };
    expect(loadFrom(files).settings.text("title")).toBe("file");
    expect(loadFrom(files, { server: "Xft.dpi: 96" }).settings.text("title")).toBe("old");
  });

  test("a more specific name beats a later source", () => {
    expect(loadText(title("file"), { server: "URxvt*title: server" }).settings.text("title")).toBe("file");
  });

  test("a source that cannot be read costs a warning", () => {
    expect(loadFrom({ ".Xdefaults/x": "" }).warnings).toEqual(["~/.Xdefaults: not read: not a regular file"]);
  });
});

describe("matching", () => {
  test.each([
    ["urxvt*title: yes\nURxvt.title: no", "the instance beats the class"],
    ["URxvt*title: yes\nRxvt.title: no", "URxvt beats Rxvt"],
    ["Rxvt*title: yes\n*title: no", "a bare wildcard comes last"],
    ["urxvt.title: same\n*title: same\nURxvt.title: yes", "a value that the wildcard gives too yields"],
    ["URxvt.title: yes\nURxvt*title: no", "tight beats loose"],
    ["?.title: yes\n*title: no", "? beats *"],
    ["URxvt*title: no\nURxvt*.title: yes", "*. is *"],
    [".URxvt..title: yes", "extra dots do not count"],
    ["*title: yes\nUrxvt.title: no\nURxvt.Title: no\nURxvt.vt.title: no\ntitle: no", "case and depth count"],
  ])("%j: %s", (text) => {
    expect(loadText(text).settings.text("title")).toBe("yes");
  });

  test("-name chooses the instance, and may hold dots", () => {
    const text = "urxvt.title: no\norg*title: yes\nURxvt.saveLines: 3";
    const { settings } = loadText(text, { flags: ["-name", "org.mail"] });
    expect([settings.text("title"), settings.number("saveLines")]).toEqual(["yes", 3]);
  });

  test("a loose binding tries later levels when the first does not fit", () => {
    const { settings } = loadText("*a.b: yes");
    expect([settings.global("a.a.b"), settings.global("a.b.a.b"), settings.global("a.c.b")]).toEqual([
      "yes",
      "yes",
      undefined,
    ]);
  });

  test("flags that have no resource are not read from files", () => {
    const { settings } = loadText("*name: x\n*iconic: true\n*pty-fd: 3");
    expect([settings.text("name"), settings.flag("iconic"), settings.isSet("pty-fd")]).toEqual(["urxvt", false, false]);
  });

  test("a family has the members that apply to this terminal, in order", () => {
    const text = "URxvt.keysym.F2: b\n*keysym.F1: a\nother.keysym.F3: no\nurxvt*keysym.F2: c\n*foreground: red";
    expect(loadText(text).settings.family("keysym")).toEqual([
      ["F1", "a"],
      ["F2", "c"],
    ]);
  });

  test("a family's members may follow a dash", () => {
    const { settings } = loadText("URxvt.selection.pattern-0: a\n*pattern-1: b\nURxvt.other.pattern-2: no");
    expect(settings.family("selection.pattern-")).toEqual([
      ["0", "a"],
      ["1", "b"],
    ]);
  });

  test("other programs' resources are there by their whole name", () => {
    expect(loadText("", { server: "Xft.dpi:\t120\n" }).settings.global("Xft.dpi")).toBe("120");
  });
});

describe("values", () => {
  test.each([
    ["scrollBar", "YES", "true", ""],
    ["scrollBar", "off ! no bar", "false", ""],
    ["scrollBar", "ture", "false", '"ture" is neither true nor false; using false'],
    ["saveLines", "lots", "1000", '"lots" is not a number; ignored'],
    ["saveLines", "10,000", "1000", '"10,000" is not a number; ignored'],
    ["saveLines", "", "1000", ""],
    ["saveLines", "99999999999", "10000000", '"99999999999" is outside 0 to 10000000; using 10000000'],
    ["lineSpace", "-1", "0", ""],
    ["pointerBlankDelay", "987654321", "2000000", ""],
    ["letterSpace", "-1.5", "-1", ""],
    ["internalBorder", "10px", "10", ""],
    ["scrollstyle", "Plain", "plain", ""],
    ["scrollBar_align", "center", "centre", ""],
    ["rewrapMode", "often", "auto", '"often" is not one of auto, always, never; ignored'],
    ["geometry", "100x30-0+5", "100x30-0+5", ""],
    ["geometry", "wide", "80x24", '"wide" is not COLSxROWS+X+Y; ignored'],
    ["background", "#102030 ! navy", "#102030", ""],
    ["title", "stop ! go", "stop ! go", ""],
    ["boldFont", "", "", ""],
  ] as const)("%s: %s", (name, written, value, problem) => {
    const { settings, warnings } = loadText(`\nURxvt.${name}: ${written}`);
    expect(settings.text(name)).toBe(value);
    expect(warnings).toEqual(problem ? [`~/.Xdefaults:2: ${name}: ${problem}`] : []);
  });
});

describe("changes", () => {
  test("listeners hear of real changes until they leave", () => {
    const settings = settingsFromFlags();
    const heard: string[] = [];
    const leave = settings.onChange((name) => heard.push(name));
    settings.set("scrollBar", true);
    settings.set("saveLines", "20");
    settings.set("saveLines", "junk");
    expect(settings.number("saveLines")).toBe(20);
    settings.set("saveLines", undefined);
    leave();
    settings.set("hold", true);
    expect([heard, settings.number("saveLines")]).toEqual([["saveLines", "saveLines"], 1000]);
  });

  test("a reload applies what was edited and keeps the rest", () => {
    const { settings, write } = loadText("*font: a\n*title: t\n*fading: 5", { flags: ["-fg", "red"] });
    settings.set("font", "zoomed");
    const heard: string[] = [];
    settings.onChange((name) => heard.push(`${name}=${settings.text(name)}`));
    write(".Xdefaults", "*font: a\n*title: new");
    settings.reload({ global: Buffer.from("*color200: blue\n*foreground: green") });
    expect(heard.sort()).toEqual(["color200=blue", "fading=0", "title=new"]);
    expect([settings.text("font"), settings.text("foreground")]).toEqual(["zoomed", "red"]);
  });
});
