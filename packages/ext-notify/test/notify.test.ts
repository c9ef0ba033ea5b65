import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { openTerminal } from "@urxvt-ts/testing";
import { expect, onTestFinished, test } from "vitest";
import { urxvt as manifest } from "../package.json";
import notify from "../src/index.ts";

const osc = (...bodies) => bodies.map((body) => `\x1b]${body}\x1b\\`).join("");

/** The only programs on its PATH are stand-ins that end with `status`. */
async function open({ programs = ["notify-send"], status = 0, ...options } = {}) {
  const PATH = mkdtempSync(`${tmpdir()}/notify-`);
  onTestFinished(() => rmSync(PATH, { recursive: true }));
  for (const name of programs) writeFileSync(`${PATH}/${name}`, `#!/bin/sh\nexit ${status}\n`, { mode: 0o755 });
  const t = await openTerminal({ extensions: { notify: { default: notify, manifest } }, env: { PATH }, ...options });
  return Object.assign(t, { notices: () => t.launched.map((argv) => argv.slice(-2)) });
}

test.each([
  [["2;build", "9;done; really"], [["build", "done; really"]]],
  [["777;notify;Title;a;b"], [["Title", "a;b"]]],
  [["99;;Hello"], [["Hello", ""]]],
  [
    ["99;i=1:d=0;Ti", "99;i=2;Other", "99;i=1:d=0;tle", "99;i=1:p=body:e=1;w6kKeA=="],
    [
      ["Other", ""],
      ["Title", "é\nx"],
    ],
  ],
  [["99;i=1:d=0:e=1;ww==", "99;i=1:e=1;qQ=="], [["é", ""]]],
  [["9;4;1;50", "9;9;/tmp", "9;", "777;other;x", "99;i=1:p=close;", "99;p=icon:e=1;AAAA"], []],
])("%j shows %j", async (sequences, notices) => {
  const t = await open();
  t.output(osc(...sequences));
  expect([t.notices(), t.warnings]).toEqual([notices, []]);
});

test("OSC 99 takes an urgency and an occasion, and answers a query with a harmless id", async () => {
  const t = await open();
  t.focus();
  t.output(osc("99;o=unfocused;no", "99;u=2;yes", "99;i=a b$(c):p=?;"));
  expect(t.launched).toEqual([expect.arrayContaining(["--urgency=critical", "yes"])]);
  expect(t.sent()).toBe(osc("99;i=abc:p=?;o=always,unfocused,invisible:p=title,body,?:u=0,1,2"));
});

test("the text stays text: no option, markup, escape or reordering", async () => {
  const t = await open();
  t.output(osc('777;notify;--action=x\u202e;<a href="x">$(y) & \\074', `9;${"x".repeat(5000)}`));
  expect(t.launched[0].slice(-3)).toEqual(["--", "--action=x", '&lt;a href="x"&gt;$(y) &amp; \\\\074']);
  expect(t.notices()[1][1]).toHaveLength(1000);
});

test("five come at once, and then one every three seconds", async () => {
  const t = await open();
  const flood = () => t.output(osc("9;again").repeat(100));
  flood();
  t.advance(3000);
  flood();
  expect(t.launched).toHaveLength(6);
  t.advance(60_000);
  flood();
  expect(t.launched).toHaveLength(11);
});

test.each([
  ["a long one", 75, false, "D;0", {}, [["make all", "Finished after 1 min 15 s"]]],
  ["a failed one", 10, false, "D;2", {}, [["make all", "Failed with status 2 after 10 s"]]],
  ["a short one", 9, false, "D;0", {}, []],
  ["one that is watched", 75, true, "D;0", {}, []],
  ["by notify.after", 2, false, "D", { "notify.after": 2 }, [["make all", "Finished after 2 s"]]],
  ["turned off", 75, false, "D;0", { "notify.after": 0 }, []],
])("the end of a command: %s", async (_, seconds, focused, end, resources, notices) => {
  const t = await open({ resources, rows: 1 });
  t.output(`${osc("133;A")}日本$ ${osc("133;B")}make all\x1b[70G12:00\r\n${osc("133;C")}`);
  t.focus(focused);
  t.advance(seconds * 1000);
  t.output(osc(`133;${end}`, `133;${end}`));
  expect(t.notices()).toEqual(notices);
});

test("a command whose start is not marked is named with its prompt", async () => {
  const t = await open();
  t.focus(false);
  t.output(`% make\r\n${osc("133;C")}`);
  t.advance(10_000);
  t.output(osc("133;D"));
  expect(t.notices()).toEqual([["% make", "Finished after 10 s"]]);
});

test("notify.command and gdbus stand in for notify-send", async () => {
  const t = await open({ programs: ["gdbus"], resources: { "notify.command": "mine -q" } });
  t.output(osc("777;notify;-t;<b>"));
  expect(t.launched).toEqual([["mine", "-q", " -t", "<b>"]]);
  t.close();
  const other = await open({ programs: ["gdbus"] });
  other.output(osc('777;notify;"t;<b>'));
  expect(other.launched).toEqual([expect.arrayContaining(["gdbus", '"\\"t"', '"&lt;b&gt;"'])]);
});

test.each([[[]], [["notify-send"]]])("with the programs %j and no service, the window shows it", async (programs) => {
  const t = await open({ programs, status: 1, realCommands: true, realTime: true });
  t.focus(false);
  t.output(osc("777;notify;Title;text"));
  await t.until(() => t.overlays().length > 0);
  expect([t.overlays(), t.window.urgent]).toEqual([["Title: text"], true]);
});
