import { existsSync } from "node:fs";
import type { OpenOptions } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { describe, expect, test } from "vitest";

/** Makes the file `ran` if a shell reads it, however it is quoted. */
const SHELL_BAIT = "$(touch ran)`touch ran`';touch ran;'\";touch ran;\"";
const RED_XPM = '/* XPM */\nstatic char *a[] = {\n"1 1 1 1",\n"r c #ff0000",\n"r"};\n';

async function open(options: OpenOptions = {}) {
  const rig = await testRig();
  const launcher = rig.write("launch", `#!/bin/sh\nprintf '<%s>' "$@" >>opened`, 0o755);
  const resources = [`url-launcher: ${launcher}`, ...(options.resources ?? [])];
  return { rig, term: await rig.open({ ...options, resources }), ran: () => existsSync(rig.path("ran")) };
}

describe("OSC 20", () => {
  test("opens no file", async () => {
    const { rig, term } = await open();
    await term.feed(`\x1b]20;${rig.write("red.xpm", RED_XPM)};style=tiled\x07`);
    await expect.poll(() => term.stderr).toContain("needs the imageFiles resource");
    expect(await term.colors([5, 5])).toEqual(["ffffff"]);
  });

  test("with imageFiles shows an image, and neither runs its name nor waits for a pipe", async () => {
    const { rig, term, ran } = await open({ resources: ["imageFiles: true"] });
    await rig.output(["mkfifo", "pipe"]);
    for (const name of ["$(touch ran)", rig.path("pipe"), "/dev/zero"]) {
      await term.feed(`\x1b]20;${name}\x07`);
      await expect.poll(() => term.stderr).toContain(name);
    }
    await term.feed(`\x1b]20;${rig.write("red.xpm", RED_XPM)};style=tiled\x07`);
    await expect.poll(() => term.colors([5, 5])).toEqual(["ff0000"]);
    expect(ran()).toBe(false);
  });
});

test("a title stays text, and is not typed back", async () => {
  const { rig, term, ran } = await open();
  await term.feed(`\x1b]0;${SHELL_BAIT}\x16\n\x07`);
  await expect.poll(async () => String(await rig.x.property(term.id, "_NET_WM_NAME"))).toBe(SHELL_BAIT);
  expect(await term.ask("\x1b[21t\x1b[20t\x1b]2;?\x07")).not.toMatch(/touch|[\r\n]/);
  expect(ran()).toBe(false);
});

test("no query gives back chosen text, the clipboard or a newline", async () => {
  const { rig, term } = await open({ flags: ["-pe", "clipboard-osc,overlay-osc,font-size,selection-to-clipboard"] });
  await rig.offer("secret", "clipboard");
  const queries = [
    "\x1bP$qchosen\x1b\\",
    "\x1bP+qchosen\x1b\\",
    "\x1bGQ",
    "\x1b[7n",
    "\x1b]3;P=chosen\x07\x1b]3;?P\x07",
  ];
  for (const code of ["4;chosen", "5;chosen", 20, 50, "52;c", "52;p", 701, 702, 710, 776, "777;clipboard"]) {
    queries.push(`\x1b]${code};?\x07`);
  }
  const replies = await term.ask(`\x1b]52;p;${btoa("chosen")}\x07\x1b]777;clipboard;paste\x07${queries.join("")}`);
  expect(replies).not.toMatch(new RegExp(`chosen|secret|${btoa("chosen")}|${btoa("secret")}|[\r\n]`));
});

test("a paste cannot leave its brackets", async () => {
  const { rig, term } = await open();
  await term.feed("\x1b[?2004h");
  await rig.offer("a\x1b[201~b\x1b[20\x1b[201~1~c\u009b201~d\x03e\n");
  await term.click([0, 0], { button: 2 });
  await expect.poll(() => term.sent()).toBe("\x1b[200~a[201~b[20[201~1~c\u009b201de\r\x1b[201~");
});

describe("a launcher", () => {
  test("gets a match as one argument, which is never an option", async () => {
    const { rig, term, ran } = await open({ resources: ["matcher.pattern.1: -x.*"] });
    await term.feed(`-x ${SHELL_BAIT}`);
    await term.click([0, 1], { button: 2 });
    await expect.poll(() => rig.read("opened")).toBe(`<./-x ${SHELL_BAIT}>`);
    expect(ran()).toBe(false);
  });

  test("gets the target of a link only if that is a web, mail or file address", async () => {
    const { rig, term, ran } = await open({ flags: ["-pe", "matcher"] });
    const targets = ["--help", "ssh://-oProxyCommand=x", "javascript:1", "/bin/sh", `http://a/${SHELL_BAIT}`];
    await term.feed(targets.map((target) => `\x1b]8;;${target}\x07link\x1b]8;;\x07\r\n`).join(""));
    for (const row of targets.keys()) await term.click([row, 1], { button: 2 });
    await expect.poll(() => rig.read("opened")).toBe(`<http://a/${SHELL_BAIT}>`);
    expect(ran()).toBe(false);
  });
});

test("a flood of bells starts bell-command only a few times", async () => {
  const { rig, term } = await open({ resources: ["bell-command: echo >>rang"] });
  await term.feed("\x07".repeat(5000));
  await expect.poll(() => rig.read("rang")).not.toBe("");
  expect([rig.read("rang").length < 500, term.stderr]).toEqual([true, ""]);
});

test("overlay-osc shows escape sequences, and does not obey them", async () => {
  const { term } = await open({ flags: ["-pe", "overlay-osc", "-T", "mine"] });
  const text = Buffer.from("\x1b]2;theirs\x07\x1b[6n").toString("hex");
  const replies = await term.ask(`\x1b]777;overlay;simple;id;;0;0;h;${text}\x07`);
  await expect.poll(() => term.colors([1, 1])).toContain("ffff00");
  expect([replies, await term.property("WM_NAME"), term.stderr]).toEqual(["", '"mine"', ""]);
});

test("clipboard-osc copies the user's selection, and tells the program nothing", async () => {
  const { rig, term } = await open({ flags: ["-pe", "clipboard-osc"] });
  await term.feed("word");
  await term.click([0, 1], { times: 2 });
  await expect.poll(() => rig.selection()).toBe("word");
  expect(await term.ask("\x1b]777;clipboard;copy\x07")).toBe("");
  await expect.poll(() => rig.selection("clipboard")).toBe("word");
});

test("OSC 777 reaches no evaluator, action or command", async () => {
  const all = "eval,matcher,remote-clipboard,selection-pastebin,font-size,resize-font,config-reload,keysym-list";
  const { term, ran } = await open({ flags: ["-pe", all] });
  const payloads = [SHELL_BAIT, 'require("fs").writeFileSync("ran", "")', 'system("touch ran")'];
  for (const name of [...all.split(","), "perl", "font-switch", "notify"]) {
    await term.feed(
      payloads.map((payload) => `\x1b]777;${name};${payload}\x07\x1b]777;${name}:${payload}\x07`).join(""),
    );
  }
  expect([ran(), term.sent()]).toEqual([false, ""]);
});
