import { execFileSync } from "node:child_process";
import { existsSync, symlinkSync } from "node:fs";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";
import { daemonRig } from "../daemon/daemon-rig.ts";

const files = execFileSync("dpkg", ["-L", "rxvt-unicode"], { encoding: "utf8" }).split("\n");
const TABBED = files.find((file) => file.endsWith("/perl/tabbed"));

async function openWith(source, options = {}) {
  const rig = await testRig();
  rig.write(".urxvt/ext/mine", source);
  return { rig, term: await rig.open({ flags: ["-pe", "mine"], resources: ["keysym.F5: mine:go"], ...options }) };
}

test.each([
  ["system", 'system "echo \\$\\$ >$ENV{HOME}/pid; exec sleep 600"'],
  ["backticks in an eval", "eval { `echo \\$\\$ >$ENV{HOME}/pid; exec sleep 600` }"],
])("a hook that waits in %s shows a notice, and Ctrl-C ends the wait alone", async (_name, wait) => {
  const { rig, term } = await openWith(
    `sub on_action { $_[0]->tt_write(++$_[0]{runs}); ${wait} if $_[0]{runs} == 1; () }`,
  );
  await rig.key("F5");
  await expect.poll(() => term.colors([0, 70])).toEqual(["ffff00"]);
  await rig.key("a", "ctrl+c", "F5");
  await expect.poll(() => term.sent()).toBe("1a2");
  await expect.poll(() => term.colors([0, 70])).toEqual(["ffffff"]);
  // Perl collects an ended child between calls, and it may have ended after the last.
  const existsAfterCall = () => rig.key("F5").then(() => existsSync(`/proc/${Number(rig.read("pid"))}`));
  await expect.poll(existsAfterCall).toBe(false);
  expect(term.stderr).toBe("urxvt: extension mine: on_action: it was stopped with Ctrl-C\n");
});

test("a script that spins in one window of a daemon goes on in the others", async () => {
  const { rig, open } = await daemonRig();
  rig.write(".urxvt/ext/mine", "sub on_bell { $_[0]->tt_write(++$_[0]{rung}); () } sub on_osc_seq_perl { 1 while 1 }");
  const [one, two] = [await open({ flags: ["-pe", "mine"] }), await open({ flags: ["-pe", "mine"] })];
  await two.feed("\x07");
  await one.feed("\x1b]777;spin\x07\x07");
  await two.feed("\x07");
  await expect.poll(() => [one.sent(), two.sent()]).toEqual(["", "12"]);
});

test("when Perl ends, the tabs of a script become windows, and take keys", async () => {
  const rig = await testRig();
  const SHELL = rig.write("shell", '#!/bin/sh\nstty raw; echo $WINDOWID >"$HOME/id"; exec cat >"$HOME/two"\n', 0o755);
  rig.write(".urxvt/ext/mine", "sub on_bell { POSIX::_exit(1) }");
  symlinkSync(TABBED, rig.path(".urxvt/ext/tabbed"));
  const term = await rig.open({ flags: ["-pe", "tabbed,mine"], env: { SHELL }, focus: false });
  await term.point([5, 5]);
  await rig.key("shift+Down");
  await expect.poll(() => term.isViewable()).toBe(false);
  await expect.poll(() => rig.read("id")).not.toBe("");
  await term.feed("\x07");
  const second = Number(rig.read("id"));
  await expect.poll(() => rig.x.children()).toEqual(expect.arrayContaining([term.id, second]));
  for (const [id, key] of [
    [term.id, "a"],
    [second, "b"],
  ]) {
    await expect.poll(() => rig.x.isViewable(id)).toBe(true);
    await rig.xdotool("windowraise", id, "windowfocus", "--sync", id);
    await rig.key(key);
  }
  await expect.poll(() => [term.sent(), rig.read("two")]).toEqual(["a", "b"]);
  expect(term.stderr).toContain("extension tabbed: its tabs are now windows of their own");
});

test("on_init has atoms and the root window, and width has the part of a cell", async () => {
  const { rig, term } = await openWith(`
    sub on_init { $_[0]{atom} = $_[0]->DefaultRootWindow && $_[0]->XInternAtom("STRING"); () }
    sub on_action { $_[0]->tt_write(join " ", $_[0]{atom}, $_[0]->width, $_[0]->height) }`);
  await rig.xdotool("windowsize", "--sync", term.id, 403, 211);
  await rig.key("F5");
  await expect.poll(() => term.sent()).toBe("31 403 211");
});
