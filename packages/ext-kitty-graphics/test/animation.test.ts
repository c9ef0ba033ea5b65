import { expect, test } from "vitest";
import { apc, BLUE, GREEN, open, pixel, RED } from "./open.ts";

const LETTERS = { [RED]: "r", [GREEN]: "g", [BLUE]: "b" };

/** Red, green and blue frames of 100 ms each. `watch` gives the colours at that pace. */
async function film() {
  const { t, send } = await open();
  await send(pixel("a=T,i=1"), pixel("a=f,i=1,z=100", GREEN), pixel("a=f,i=1,z=100", BLUE), apc("a=a,i=1,r=1,z=100"));
  const watch = (count) =>
    Array.from({ length: count }, () => [LETTERS[t.pictureColor(0, 0)], t.advance(101)][0]).join("");
  return { t, send, watch };
}

test.each([
  [[], "rrrrrrrr"],
  [["a=a,s=3"], "rgbrgbrg"],
  [["a=a,s=3,v=3"], "rgbrgbbb"],
  [["a=a,s=2"], "rgbbbbbb"],
  [["a=a,c=3"], "bbbbbbbb"],
  [["a=a,s=3", "a=a,s=1"], "rrrrrrrr"],
  [["a=a,r=2,z=-1,s=3"], "rbrbrbrb"],
  [["a=a,r=1,z=200,s=3"], "rrgbrrgb"],
  [["a=d,d=f,r=1", "a=a,s=3"], "gbgbgbgb"],
])("after %j the frames are %s", async (commands, colors) => {
  const { send, watch } = await film();
  expect([await send(...commands.map((keys) => apc(`i=1,${keys}`))), watch(8)]).toEqual([[], colors]);
});

test("an animation that waits for frames goes on with a new one, and rests out of sight", async () => {
  const { t, send, watch } = await film();
  await send(apc("a=a,i=1,s=2"));
  watch(5);
  expect([await send(pixel("a=f,i=1")), watch(2)]).toEqual([["i=1,r=4;OK"], "br"]);
  await send(apc("a=a,i=1,s=3"), "\x1b[?1049h");
  const { framesDrawn } = t.window;
  t.advance(5000);
  expect(t.window.framesDrawn).toBe(framesDrawn);
});

test.each([
  ["over nothing", pixel("a=f,i=1,x=1", BLUE), [undefined, BLUE]],
  ["over a colour", pixel("a=f,i=1,Y=16711935", BLUE), [BLUE, GREEN]],
  ["blended over a frame", pixel("a=f,i=1,c=1", "0000ff80"), ["7f0080ff", RED]],
  ["replacing its pixels", pixel("a=f,i=1,c=1,X=1", "0000ff80"), ["0000ff80", RED]],
  ["edited", pixel("a=f,i=1", BLUE) + pixel("a=f,i=1,r=2,x=1", GREEN), [BLUE, GREEN]],
  ["composed", pixel("a=f,i=1", BLUE) + apc("a=c,i=1,r=1,c=2,w=1,h=1,x=1"), [BLUE, RED]],
])("a frame is made %s", async (_, output, colors) => {
  const { t, send } = await open();
  await send(apc("a=T,i=1,s=2,v=1", RED + RED), output, apc("a=a,i=1,c=2"));
  expect([t.pictureColor(0, 0), t.pictureColor(1, 0)]).toEqual(colors);
});

test("what does not fit the image is refused", async () => {
  const { send } = await film();
  const composing = ["r=1,c=9", "r=1,c=2,x=1", "r=1,c=1"].map((keys) => apc(`a=c,i=1,${keys}`));
  const answers = await send(pixel("a=f,i=2"), apc("a=f,i=1,s=2,v=1", RED + RED), ...composing);
  expect(answers).toEqual(["i=2;ENOENT", "i=1;EINVAL", "i=1;ENOENT", "i=1;EINVAL", "i=1;EINVAL"]);
});
