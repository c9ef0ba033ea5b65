import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

async function start() {
  const rig = await testRig({ windowManager: "openbox" });
  rig.write("bin/xdg-open", `#!/bin/sh\nprintf '[%s]' "$@" >>'${rig.path("opened")}'\n`, 0o755);
  const term = await rig.open({
    flags: ["-pe", "matcher", "-fg", "#ffffff", "-bg", "#000000"],
    resources: ["keysym.M-u: matcher:select", "keysym.M-l: perl:matcher:list", "matcher.rend.0: bg3"],
    env: { PATH: `${rig.path("bin")}:${process.env.PATH}` },
  });
  return { rig, term };
}

test("a wrapped URL is marked, and a click hands it to xdg-open as one argument", async () => {
  const { rig, term } = await start();
  const url = "https://example.org/$(id);a_(b)";
  await term.feed(`${"日".repeat(35)} ${url}.`);
  await expect.poll(async () => (await term.colors([1, 0], 22))[0]).toBe("cd0000");
  expect((await term.colors([1, 22]))[0]).toBe("000000");
  await term.click([1, 4], { button: 2 });
  await expect.poll(() => rig.read("opened")).toBe(`[${url}]`);
  expect([term.sent(), term.stderr]).toEqual(["", ""]);
});

test("the list and the select mode work from the keyboard, with NumLock on", async () => {
  const { rig, term } = await start();
  await term.feed("www.a.org\r\nwww.b.org\r\n");
  await rig.key("Num_Lock", "alt+l", "1");
  await expect.poll(() => rig.read("opened")).toBe("[www.a.org]");
  await rig.key("alt+u", "alt+u", "y");
  await expect.poll(() => rig.selection("clipboard")).toBe("www.b.org");
  expect([term.sent(), term.stderr]).toEqual(["", ""]);
});
