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
  ["a loop of calls after an await", "for (;;) { await 0; self.nrow; }"],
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
  ["a microtask", 'queueMicrotask(() => { throw new Error("oops"); });'],
])("a fault in %s names the extension, and ends its grab", async (_name, fail) => {
  const { rig, term } = await openWith(onBell(`self.grab(0, true); ${fail}`));
  await term.feed("\x07");
  await expect.poll(() => term.stderr).toMatch(/^urxvt: extension mine: .*oops.*\n$/);
  await rig.type("typed");
  await expect.poll(() => term.sent()).toBe("typed");
});
