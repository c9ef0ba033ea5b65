import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

async function start() {
  const rig = await testRig({ windowManager: "openbox" });
  const term = await rig.open();
  const menus = async () => {
    const found = await rig.run(["xdotool", "search", "--onlyvisible", "--name", "URxvt Popup Menu"]);
    return found.stdout.split("\n").filter(Boolean).map(Number);
  };
  const openMenu = async (button) => {
    await term.point([2, 40]);
    await rig.xdotool("keydown", "ctrl", "mousedown", button, "keyup", "ctrl");
    await expect.poll(menus).toHaveLength(1);
    return rig.x.box((await menus())[0]);
  };
  return { rig, term, menus, openMenu };
}

test("releasing the button over a row of the selection menu converts the selection", async () => {
  const { rig, term, menus, openMenu } = await start();
  await term.feed("Hello");
  await term.click([0, 2], { times: 2 });
  await expect.poll(() => rig.selection()).toBe("Hello");
  const menu = await openMenu(3);
  const { height } = await term.cellBox([0, 0]);
  const rot13Row = 6;
  await rig.xdotool("mousemove", menu.x + 20, menu.y + rot13Row * height + (height >> 1), "mouseup", 3);
  await expect.poll(() => rig.selection()).toBe("Uryyb");
  await expect.poll(menus).toEqual([]);
  await rig.type("ok");
  await expect.poll(() => term.sent()).toBe("ok");
  expect(term.stderr).toBe("");
});

test("the option menu takes the keyboard, and its last toggle turns the selection extension off", async () => {
  const { rig, term, menus, openMenu } = await start();
  await term.feed("see http://a.org/?x=1");
  await openMenu(2);
  await rig.key("Up", "Return");
  await expect.poll(menus).toEqual([]);
  await rig.xdotool("mouseup", 2);
  await term.click([0, 12], { times: 2 });
  await expect.poll(() => rig.selection()).toBe("http://a.org/");
  expect([term.sent(), term.stderr]).toEqual(["", ""]);
});

test("Escape closes a menu, and the release of its button then pastes nothing", async () => {
  const { rig, term, menus, openMenu } = await start();
  await rig.offer("not pasted");
  await openMenu(2);
  await rig.key("Escape");
  await expect.poll(menus).toEqual([]);
  await rig.xdotool("mouseup", 2);
  await rig.type("o");
  await expect.poll(() => term.sent()).not.toBe("");
  await rig.type("k");
  await expect.poll(() => term.sent()).toBe("ok");
});
