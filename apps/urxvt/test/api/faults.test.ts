import { readdirSync } from "node:fs";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

async function openWith(source: string, options = {}) {
  const rig = await testRig();
  rig.write(".urxvt/ext/mine.ts", source);
  return { rig, term: await rig.open({ flags: ["-pe", "mine"], ...options }) };
}

const onBell = (body: string) => `export default (self) => ({ async on_bell() { ${body} } });`;

test("a loose TypeScript file works, and is reloaded under a running shell", async () => {
  const source = (word) => `
    import { defineExtension } from "@urxvt-ts/api";
    export default defineExtension((self) => {
      const word: string = "${word}";
      return { on_init: () => self.bind_action("F2", "%:say"), on_action: () => self.tt_write("echo $kept-" + word + "\\r") };
    });`;
  const { rig, term } = await openWith(source("old"), {
    script: "kept=yes exec sh",
    resources: ["keysym.F1: extensions:reload"],
  });
  await rig.key("F2");
  await expect.poll(() => term.text()).toContain("yes-old");
  rig.write(".urxvt/ext/mine.ts", source("new"));
  await rig.key("F1", "F2");
  await expect.poll(() => term.text()).toMatch(/yes-old.*yes-new/s);
  expect(term.stderr).toBe("");
});

test.each([
  ["a loop", "for (;;);"],
  ["a pattern", '/^(a+)+$/.test("a".repeat(60) + "!");'],
  ["a loop of round trips", "for (;;) self.XListProperties(self.parent);"],
  ["a timer", "setTimeout(() => { for (;;); });"],
  ["a watcher", "self.iw().cb(() => { for (;;); }).start();"],
  ["a loop after an await", "await new Promise(setImmediate); for (;;) try { while (true); } catch {}"],
  ["a loop of awaits", "while (true) await 0;"],
  ["an async function that calls itself", "const again = async () => { await null; again(); }; again();"],
  ["a chain of promises", "const again = () => void Promise.resolve().then(again); again();"],
  ["a chain of ticks", "const again = () => process.nextTick(again); again();"],
  ["a chain of microtasks", "const again = () => queueMicrotask(again); again();"],
  ["a loop in one of Node's callbacks", 'require("node:fs").stat("/", () => { for (;;); });'],
])("%s is interrupted, and its grab, overlay and suspension end", async (_name, stick) => {
  const { rig, term } = await openWith(
    onBell(`self.grab(0, true); self.overlay(0, 5, 5, 1); self.pty_ev_events(0); ${stick}`),
  );
  await term.feed("\x07goes on");
  await expect
    .poll(() => term.stderr)
    .toMatch(/^urxvt: extension mine: .* takes too long; the extension is turned off\n$/);
  await rig.type("typed");
  await expect.poll(() => term.sent()).toBe("typed");
  expect([await term.text(), await term.colors([6, 2])]).toEqual([expect.stringContaining("goes on"), ["ffffff"]]);
});

test.each([
  ["a promise that nobody awaits", 'Promise.reject(new Error("oops"));'],
  ["a rejection that is no Error", 'Promise.reject("oops");'],
  ["one of Node's callbacks", 'require("node:fs").stat("/", () => { throw new Error("oops"); });'],
  ["an error event with no listener", 'require("node:net").connect(self.env.HOME + "/oops");'],
  ["process.exit", 'try { process.exit(); } catch (error) { throw new Error("oops " + error.message); }'],
  ["a microtask", 'queueMicrotask(() => { throw new Error("oops"); });'],
])("a fault in %s names the extension, and ends its grab", async (_name, fail) => {
  const { rig, term } = await openWith(onBell(`self.grab(0, true); ${fail}`));
  await term.feed("\x07");
  await expect.poll(() => term.stderr).toMatch(/^urxvt: extension mine: .*oops.*\n$/);
  await rig.type("typed");
  await expect.poll(() => term.sent()).toBe("typed");
});

test.each([
  ["its top level", "for (;;); export default () => {};"],
  ["a timer of its top level", 'setInterval(() => /^(a+)+$/.test("a".repeat(60) + "!")); export default () => {};'],
  ["a promise of its top level", "(async () => { await 0; for (;;); })(); module.exports = () => {};"],
])("a file that is stuck in %s is named once, and the terminal works", async (_name, source) => {
  const { rig, term } = await openWith(source);
  await rig.type("typed");
  await expect.poll(() => term.sent()).toBe("typed");
  expect(term.stderr).toMatch(/^urxvt: extension mine: .*too long.*\n$/);
});

test("a missing, a throwing and a newer extension cost a line each, and the others run", async () => {
  const rig = await testRig();
  rig.write(".urxvt/ext/broken.ts", 'const n: number = 1;\nthrow new Error("no good");');
  rig.write(".urxvt/ext/newer/package.json", JSON.stringify({ urxvt: { api: 99, main: "index.js" } }));
  rig.write(
    ".urxvt/ext/works.js",
    'module.exports = (self) => ({ on_start() { console.warn("%s runs", self.name); } });',
  );
  const term = await rig.open({ flags: ["-pe", "works, absent, broken, newer"] });
  await expect
    .poll(() => term.stderr.split("\n"))
    .toEqual([
      expect.stringMatching(/^urxvt: extension absent: it was not found in .*\.urxvt\/ext/),
      `urxvt: extension broken: not loaded: no good (${rig.path(".urxvt/ext/broken.ts")}:2)`,
      expect.stringMatching(/^urxvt: extension newer: not loaded: .*99/),
      "works runs",
      "",
    ]);
  expect(readdirSync(rig.path(".cache/urxvt-ts/scripts"))).toEqual([expect.stringContaining("broken.ts")]);
});

test.each([
  ["overflows the stack", "const again = () => [self.XListProperties(self.parent), again()]; again();", /call stack/],
  [
    "runs out of time between round trips",
    "self.run_limited(0.01, () => { for (;;) self.XListProperties(self.parent); });",
    /TimeoutError/,
  ],
  [
    "watches every descriptor",
    "for (let fd = 0; ; fd++) self.iow().fd(fd).events(1).cb((watcher) => watcher.stop()).start();",
    /cannot watch descriptor/,
  ],
])("one that %s leaves the display working", async (_name, body, warning) => {
  const { rig, term } = await openWith(onBell(body));
  await term.write("\x07");
  await expect.poll(() => term.stderr).toMatch(warning);
  await rig.xdotool("windowsize", term.id, 200, 100);
  await term.feed("\x1b[41m \x1b[m");
  await expect.poll(() => term.colors([0, 0])).toEqual(["cd0000"]);
});
