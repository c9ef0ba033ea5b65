// The extensions under resource files as people have them, loaded by the real xrdb.
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

async function start(resources: string, options = {}) {
  const rig = await testRig();
  for (const name of ["browser", "editor"]) {
    const record = `printf '%s\\n' "${name}$(printf '[%s]' "$@")" >>'${rig.path("opened")}'`;
    rig.write(`bin/${name}`, `#!/bin/sh\n${record}\n`, 0o755);
  }
  await rig.xrdb(resources.replace(/^ +/gm, ""));
  const term = await rig.open({ env: { PATH: `${rig.path("bin")}:${process.env.PATH}` }, ...options });
  const lastOpened = () => rig.read("opened").trimEnd().split("\n").at(-1);
  return { rig, term, lastOpened };
}

const SPELLINGS = [
  { prefix: "perl:", launcher: "urlLauncher" },
  { prefix: "", launcher: "url-launcher" },
];

test.each(SPELLINGS)("matcher with $launcher and actions that start $prefix", async ({ prefix, launcher }) => {
  const { rig, term, lastOpened } = await start(String.raw`
    URxvt*perl-ext-common:	default, matcher 
    URxvt.${launcher}: browser 
    URxvt.matcher.button: C1
    URxvt.matcher.pattern.1: \\bwww\\.[\\w-]+\\.[\\w./?&@#-]*[\\w/-]
    URxvt.matcher.pattern.2: \\B(/\\S+?):(\\d+)(?=:|$)
    URxvt.matcher.launcher.2: editor +$2 $1
    URxvt.keysym.C-Delete: ${prefix}matcher:last
    URxvt.keysym.M-Delete: ${prefix}matcher:list`);
  await term.feed(`${"e\u0301😀".repeat(24)} /tmp/日本語/a.c:12: oops\r\n(www.a.org/#top)\r\n`);
  await term.click([1, 3], { holding: "ctrl" });
  await expect.poll(lastOpened).toBe("editor[+12][/tmp/日本語/a.c]");
  await rig.key("ctrl+Delete");
  await expect.poll(lastOpened).toBe("browser[www.a.org/#top]");
  await rig.key("alt+Delete", "1");
  await expect.poll(lastOpened).toBe("editor[+12][/tmp/日本語/a.c]");
  expect([term.sent(), term.stderr]).toEqual(["", ""]);
});

test.each(SPELLINGS)("clipboard, url-select and keyboard-select, with $prefix", async ({ prefix, launcher }) => {
  const { rig, term, lastOpened } = await start(`
    URxvt.perl-ext-common: default,clipboard,url-select,keyboard-select
    URxvt.${launcher}: browser
    URxvt.url-select.underline: True
    URxvt.keyboard-select.clipboard: true
    URxvt.keysym.M-c: ${prefix}clipboard:copy
    URxvt.keysym.M-v: ${prefix}clipboard:paste
    URxvt.keysym.M-C-v: ${prefix}clipboard:paste_escaped
    URxvt.keysym.M-u: ${prefix}url-select:select_next
    URxvt.keysym.M-Escape: ${prefix}keyboard-select:activate
    URxvt.keysym.M-s: ${prefix}keyboard-select:search`);
  const url = "https://ja.example.org/wiki/端末_(計算機)";
  await term.feed(`${"日".repeat(30)} ${url}.\r\nhttp://b.org cafe\u0301 & 😀 tea\r\n`);
  await rig.key("alt+u", "alt+u", "Return");
  await expect.poll(lastOpened).toBe(`browser[${url}]`);

  await rig.key("alt+s", "c", "a", "f", "Return", "v", "E", "E", "Return");
  await expect.poll(() => rig.selection("clipboard")).toBe("cafe\u0301 &");
  await rig.key("alt+ctrl+v");
  await expect.poll(() => term.sent()).toBe("cafe\u0301\\ \\&");

  term.forgetSent();
  await term.click([0, 65], { times: 2 });
  await rig.key("alt+c");
  await expect.poll(() => rig.selection("clipboard")).toBe(url);
  await rig.key("alt+v");
  await expect.poll(() => term.sent()).toBe(url);
  await rig.key("alt+Escape", "k", "k", "Y");
  await expect.poll(() => rig.selection()).toBe(`${"日".repeat(30)} ${url}.\n`);
  expect(term.stderr).toBe("");
});

test("a transformed selection is what reaches CLIPBOARD, and a plain click leaves it there", async () => {
  const { rig, term } = await start(String.raw`
    URxvt.perl-ext-common: default,selection-to-clipboard,selection-autotransform
    URxvt.selection.pattern-0: ^([^:[:space:]]+:\\d+):?
    URxvt.selection-autotransform.0: s/^([^:[:space:]]+):(\\d+):?$/\\x1b:e \\Q$1\\E\\x0d:$2\\x0d/`);
  await term.feed("\r\n\r\n\r\nsrc/é.c:42:7: error");
  await term.click([3, 2], { times: 2 });
  const command = "\x1b:e src\\/é\\.c\r:42\r";
  await expect.poll(() => rig.selection()).toBe(command);
  expect(await rig.selection("clipboard")).toBe(command);
  await term.click([9, 9]);
  await term.sync();
  expect([await rig.selection("clipboard"), term.stderr]).toEqual([command, ""]);
});

test("bindings and sequences load their extensions with no list", async () => {
  const { rig, term, lastOpened } = await start(String.raw`
    URxvt.bell-command: browser rang
    URxvt.keysym.Shift-Control-V: eval:paste_clipboard
    URxvt.keysym.Shift-Control-C: eval:selection_to_clipboard
    URxvt.keysym.M-C-0x61: list|\033<M-C-|abc|>
    URxvt.keysym.M-r: perl:selection:rot13
    URxvt.iso14755: false
    URxvt.iso14755_52: false`);
  await term.feed("one two\x07");
  await expect.poll(lastOpened).toBe("browser[rang]");
  await term.click([0, 1], { times: 2 });
  await rig.key("ctrl+shift+c", "ctrl+shift+v");
  await expect.poll(() => term.sent()).toBe("one");
  await rig.key("alt+ctrl+b", "alt+r");
  await expect.poll(() => term.sent()).toBe("one\x1b<M-C-b>");
  await expect.poll(() => rig.selection()).toBe("bar");
  await term.feed("\x1b]777;clipboard;copy\x07");
  await expect.poll(() => rig.selection("clipboard")).toBe("bar");
  expect(term.stderr).toBe("");
});

test.each([
  ["font-size", "perl:font-size:increase", "font-size:decrease"],
  ["resize-font", "perl:resize-font:bigger", "resize-font:smaller"],
])("%s scales a list of fonts up and back", async (name, larger, smaller) => {
  const resources = `
    URxvt.perl-ext-common: default,${name}
    URxvt.font: xft:DejaVu Sans Mono:size=10, xft:WenQuanYi Micro Hei-10
    URxvt.boldFont: xft:DejaVu Sans Mono:bold:size=10
    URxvt.${name}.step: 4
    URxvt.keysym.C-Up: ${larger}
    URxvt.keysym.C-Down: ${smaller}`;
  const { rig, term } = await start(resources, { bare: true });
  await term.feed("kept 日本");
  const height = async () => (await term.cellBox([0, 0])).height;
  const before = await height();
  await rig.key("ctrl+Up");
  await expect.poll(height).toBeGreaterThan(before + 3);
  await rig.key("ctrl+Down");
  await expect.poll(height).toBe(before);
  expect([await term.text(), await term.ask("\x1b[18t"), term.stderr]).toEqual(["kept 日本", "\x1b[8;24;80t", ""]);
});

test.each(["searchable-scrollback: CM-s", "perl-ext-common: searchable-scrollback<CM-s>"])(
  "%s moves the search to another key",
  async (line) => {
    const { rig, term } = await start(`URxvt.${line}`);
    await term.feed(`Needle\r\n${"hay\r\n".repeat(50)}`);
    await rig.key("ctrl+alt+s", "n", "e", "e", "Return", "alt+s");
    await expect.poll(() => rig.selection()).toBe("Nee");
    await expect.poll(() => term.sent()).toBe("\x1bs");
  },
);

test("vtwheel scrolls a real less, and the history afterwards", async () => {
  const script = "seq 100 >numbers; less numbers; seq 100; exec cat";
  const { rig, term } = await start("URxvt.perl-ext-common: default,vtwheel", { script });
  const top = async () => (await term.screen())[0];
  await expect.poll(top).toBe("1");
  await term.click([5, 5], { button: 5, times: 2 });
  await expect.poll(top).toBe("7");
  await rig.key("q");
  await expect.poll(top).toBe("78");
  const before = await term.picture();
  await term.click([5, 5], { button: 4 });
  await expect.poll(async () => (await term.picture()).equals(before)).toBe(false);
});

test.each(["remote-selection", "remote-clipboard"])("%s stores and fetches from the menu", async (name) => {
  const { rig, term } = await start(`
    URxvt.perl-ext-common: default,remote-clipboard
    URxvt.${name}.store: cat >stored
    URxvt.${name}.fetch: echo "$(cat stored) again"`);
  const choose = async (...keys: string[]) => {
    await term.point([2, 40]);
    await rig.xdotool("keydown", "ctrl", "mousedown", 3, "keyup", "ctrl");
    await rig.output(["xdotool", "search", "--sync", "--onlyvisible", "--name", "URxvt Popup Menu"]);
    await rig.xdotool("key", ...keys, "Return", "mouseup", 3);
  };
  await term.feed("日本😀");
  await term.click([0, 2], { times: 2 });
  await choose("Up", "Up");
  await expect.poll(() => rig.read("stored")).toBe("日本😀");
  await choose("Up");
  await expect.poll(() => rig.selection()).toBe("日本😀 again\n");
});

test("selection-pastebin uploads, and selects the URL", async () => {
  const { rig, term } = await start(String.raw`
    URxvt.perl-ext-common: default,selection-pastebin
    URxvt.selection-pastebin.cmd: cp % .
    URxvt.selection-pastebin.url: http:\057\057example.org/txt/%
    URxvt.keysym.C-M-e: perl:selection-pastebin:remote-pastebin`);
  await term.feed("hello");
  await term.click([0, 2], { times: 2 });
  await rig.key("ctrl+alt+e");
  const file = "5d41402abc4b2a76b9719d911017c592.txt";
  await expect.poll(() => rig.selection()).toBe(`http://example.org/txt/${file}`);
  expect([rig.read(file), term.stderr]).toEqual(["hello", ""]);
});

test("prompt-jump selects what the last command of a real bash printed", async () => {
  const { rig, term } = await start("URxvt.perl-ext-common: default,prompt-jump", {
    script: String.raw`PS1='\[\e]133;A\a\]> \[\e]133;B\a\]' PS0='\e]133;C\a' exec bash --norc`,
  });
  await expect.poll(() => term.text()).toBe(">");
  await rig.type("seq 30\n");
  await expect.poll(() => term.text()).toMatch(/30\n>$/);
  await rig.key("ctrl+shift+o");
  await expect.poll(() => rig.selection()).toBe(Array.from({ length: 30 }, (_, line) => `${line + 1}\n`).join(""));
  expect(term.stderr).toBe("");
});
