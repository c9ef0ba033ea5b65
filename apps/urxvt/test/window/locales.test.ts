import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

test.each([
  ["de_DE.ISO-8859-1", "ä", "e4"],
  ["ru_RU.KOI8-R", "Ж", "f6"],
  ["ja_JP.EUC-JP", "日", "c6fc"],
])("in %s, %s is the bytes %s in output, titles, keys and pastes", async (LANG, character, hex) => {
  const rig = await testRig();
  const term = await rig.open({ env: { LANG } });
  const bytes = Buffer.from(hex, "hex");
  await term.feed(Buffer.concat([bytes, Buffer.from("\x1b]2;"), bytes, Buffer.from("\x07")]));
  await expect.poll(() => term.property("_NET_WM_NAME")).toBe(`"${character}"`);
  await term.click([0, 0], { times: 2 });
  await expect.poll(() => rig.selection()).toBe(character);
  await rig.key("shift+Insert");
  await expect.poll(() => term.sent("hex")).toBe(hex);
  const keysym = `U${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  await rig.output(["xmodmap", "-e", `keycode 248 = ${keysym} ${keysym}`]);
  await rig.key("248");
  await expect.poll(() => term.sent("hex")).toBe(hex + hex);
  expect(term.stderr).toBe("");
});
