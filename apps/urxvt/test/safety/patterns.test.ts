import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

const BACKTRACKS = "((?:a+)+b)";
const BAIT = "a".repeat(60);

test("a matcher pattern that backtracks is named and turned off, and URLs are still marked", async () => {
  const rig = await testRig();
  const launcher = rig.write("launch", '#!/bin/sh\necho "$1" >opened', 0o755);
  const term = await rig.open({ resources: [`matcher.pattern.1: ${BACKTRACKS}`, `url-launcher: ${launcher}`] });
  await term.feed(`${BAIT}\r\nhttp://example.org/`);
  await expect
    .poll(() => term.stderr)
    .toBe("urxvt: extension matcher: matcher.pattern.1 takes too long, and is turned off\n");
  await term.click([1, 5], { button: 2 });
  await expect.poll(() => rig.read("opened")).toBe("http://example.org/\n");
});

test("a selection pattern that backtracks is named and turned off, and words are still selected", async () => {
  const rig = await testRig();
  const term = await rig.open({ resources: [`selection.pattern-0: ${BACKTRACKS}`] });
  await term.feed(`${BAIT} word`);
  await term.click([0, 2], { times: 2 });
  await expect
    .poll(() => term.stderr)
    .toBe("urxvt: extension selection: selection.pattern-0 takes too long, and is turned off\n");
  await term.click([5, 5]);
  await term.click([0, 62], { times: 2 });
  await expect.poll(() => rig.selection()).toBe("word");
});

test("a rule of selection-autotransform that backtracks leaves the selection as it was", async () => {
  const rig = await testRig();
  const resources = [`selection-autotransform.0: s/${BACKTRACKS}/x/`];
  const term = await rig.open({ flags: ["-pe", "selection-autotransform"], resources });
  await term.feed(BAIT);
  await term.drag([0, 0], [0, 60]);
  await expect.poll(() => term.stderr).toMatch(/^urxvt: .*selection-autotransform\.0 takes too long.*\n$/);
  await expect.poll(() => rig.selection()).toBe(BAIT);
});

test("a search that backtracks can be corrected, and gives the keyboard back", async () => {
  const rig = await testRig();
  const term = await rig.open();
  await term.feed(`${BAIT} word`);
  await rig.key("alt+s");
  await rig.type("(a+)+b");
  await rig.key("ctrl+u");
  await rig.type("wo.d");
  await rig.key("Return", "x");
  await expect.poll(() => term.sent()).toBe("x");
  expect([await rig.selection(), term.stderr]).toEqual(["word", ""]);
});

test("our own patterns get through hostile lines without the watchdog", async () => {
  const rig = await testRig();
  const term = await rig.open({ flags: ["-pe", "matcher,mark-urls"] });
  for (const unit of ["http://", "www.(", "http://a[(", '" ', "'a", "`", "\\", "(", "www.'", "; "]) {
    await term.feed(`\x1bc${unit.repeat(100_000 / unit.length)}`);
    await term.click([10, 10], { times: 2 });
    await rig.key("x");
    await expect.poll(() => term.sent()).toBe("x");
    term.forgetSent();
  }
  expect(term.stderr).toBe("");
});
