import { expect, test } from "vitest";
import { apc, BLUE, GREEN, open, pixel, RED } from "./open.ts";

const at = (row, col) => `\x1b[${row + 1};${col + 1}H`;
const square = (keys) => apc(`s=40,v=40,${keys}`, RED.repeat(1600));
const P = "\u{10eeee}";
const [ZERO, ONE, TWO] = "\u0305\u030d\u030e";

test.each([
  ["", 2, 4, [2, 6]],
  ["C=1", 2, 4, [1, 2]],
  ["X=1,Y=1", 3, 5, [3, 7]],
  ["c=6", 3, 6, [3, 8]],
  ["r=1", 1, 2, [1, 4]],
  ["c=3,r=5,X=4", 5, 3, [5, 5]],
  ["x=25,w=99,h=20", 1, 2, [1, 4]],
  ["c=30,r=1", 1, 18, [2, 0]],
])("with %j, an image of 40x40 takes %i rows and %i columns", async (keys, rows, cols, cursor) => {
  const { t, send } = await open();
  await send(at(1, 2), square(`a=T,${keys}`));
  expect([t.pictures(), t.term.screen_cur()]).toEqual([[{ row: 1, col: 2, rows, cols }], cursor]);
});

test("a placement id moves its placement, and sending an image again removes them all", async () => {
  const { t, send } = await open();
  await send(pixel("i=1"), apc("a=p,i=1,p=1"), apc("a=p,i=1"), apc("a=p,i=1"), apc("a=p,i=1,p=1"));
  expect(t.pictures().map(({ col }) => col)).toEqual([1, 2, 3]);
  await send(pixel("i=1"));
  expect(t.pictures()).toEqual([]);
});

test("z orders images, then their ids, and text erases none", async () => {
  const { send, colorIn } = await open();
  const put = (keys, color) => pixel(`a=T,c=1,r=1,C=1,${keys}`, color);
  await send(put("i=9", RED), put("i=2", GREEN), put("i=20,z=-1", BLUE), "x\r\x1b[J");
  expect(colorIn(0, 0)).toBe(RED);
});

test("the nameless frames of a film do not pile up, unless they are transparent", async () => {
  const { t, send } = await open();
  await send(pixel("a=T,C=1").repeat(5), pixel("a=T,C=1", "ff000080"));
  expect(t.pictures()).toHaveLength(2);
});

test("each screen has its own images", async () => {
  const { send, colorIn } = await open();
  const put = "a=T,i=1,c=1,r=1,q=1";
  expect(
    await send(pixel(put), "\x1b[?1049h", apc("a=p,i=1"), pixel(put, BLUE), apc("a=d,d=A"), "\x1b[?1049l"),
  ).toEqual(["i=1;ENOENT"]);
  expect(colorIn(0, 0)).toBe(RED);
});

test.each([
  ["d=a", "", "123"],
  ["d=A", "", "3"],
  ["d=i,i=1", "4", "123"],
  ["d=I,i=1", "4", "23"],
  ["d=I,i=1,p=2", "04", "123"],
  ["d=I,i=3", "024", "12"],
  ["d=C", "02", "13"],
  ["d=p,x=3,y=2", "04", "123"],
  ["d=q,x=3,y=1,z=1", "024", "123"],
  ["d=Q,x=5,y=1,z=7", "02", "13"],
  ["d=x,x=2", "24", "123"],
  ["d=y,y=3", "024", "123"],
  ["d=Y,y=2", "", "3"],
  ["d=Z,z=7", "02", "13"],
  ["d=R,x=2,y=3", "02", "1"],
  ["d=F,i=2", "02", "13"],
])("%s leaves the placements at columns %j and the images %j", async (keys, columns, images) => {
  const { t, send } = await open();
  const put = (col, keys) => at(0, col) + apc(`a=p,c=2,r=2,C=1,${keys}`);
  await send(...[1, 2, 3].map((id) => pixel(`i=${id}`)), put(0, "i=1,p=1"), put(2, "i=1,p=2"), put(4, "i=2,z=7"));
  expect(await send(apc(`a=d,${keys}`))).toEqual([]);
  expect(
    t
      .pictures()
      .map(({ col }) => col)
      .join(""),
  ).toBe(columns);
  const answers = await send(...[1, 2, 3].map((id) => apc(`a=p,i=${id}`)));
  expect(answers.map((answer) => /(\d);OK/.exec(answer)?.[1]).join("")).toBe(images);
});

test("a number names the newest image that has it, and what is in the history is not on the screen", async () => {
  const { t, send, colorIn } = await open();
  await send(
    pixel("I=5"),
    pixel("I=5", BLUE),
    apc("a=d,d=N,I=5"),
    apc("a=p,I=5,c=1,r=1"),
    "\n".repeat(9),
    apc("a=d,d=A"),
  );
  t.term.view_start(-2);
  expect(colorIn(0, 0)).toBe(RED);
});

/** Four pixels, which fill 2x2 cells. */
const quarters = (keys) =>
  apc(`a=T,U=1,s=2,v=4,c=2,r=2,${keys}`, (RED + GREEN).repeat(2) + `${BLUE}000000ff`.repeat(2));

test.each([
  ["every number", "i=42", `\x1b[38;5;42m${P}${ZERO}${ZERO}${P}${ONE}${ZERO}`, [RED, BLUE]],
  ["only a row", "i=42", `\x1b[38;5;42m${P}${ONE}${P}`, [BLUE, "000000ff"]],
  ["a column", "i=42", `\x1b[38;5;42m${P}${ZERO}${ONE}${P}`, [GREEN, undefined]],
  ["a 24-bit id", "i=66051", `\x1b[38;2;1;2;3m${P}${P}`, [RED, GREEN]],
  ["a 32-bit id", "i=33554474", `\x1b[38;5;42m${P}${ZERO}${ZERO}${TWO}${P}`, [RED, GREEN]],
  ["a placement id", "i=1,p=7", `\x1b[31;58;5;7m${P}\x1b[58;5;8m${P}`, [RED, undefined]],
])("placeholders with %s show their cells of the image", async (_, keys, text, colors) => {
  const { t, send, colorIn } = await open();
  await send(quarters(keys), apc("a=d,d=A"), text);
  expect([colorIn(0, 0), colorIn(0, 1)]).toEqual(colors);
  await send("\r\x1b[K");
  expect(t.pictures()).toEqual([]);
});

test("placeholders keep an image's shape, and centre it", async () => {
  const { send, colorIn } = await open();
  await send(pixel("a=T,U=1,i=1,c=4,r=1"), `\x1b[31m${P.repeat(4)}`);
  expect([0, 1, 2, 3].map((col) => colorIn(0, col))).toEqual([undefined, RED, RED, undefined]);
});

test("a relative placement follows its parent, also a virtual one, and ends with it", async () => {
  const { t, send, colorIn } = await open();
  await send(at(2, 2), pixel("a=T,i=1,p=1,C=1"), pixel("a=T,i=2,p=1,P=1,Q=1,H=3,V=-1,c=1,r=1", BLUE));
  expect([colorIn(1, 5), t.term.screen_cur()]).toEqual([BLUE, [2, 2]]);
  await send(at(4, 0), apc("a=p,i=1,p=1"), "\x1b[S");
  expect(colorIn(2, 3)).toBe(BLUE);
  await send(apc("a=p,i=1,p=1,U=1"), `${at(6, 6)}\x1b[31m${P}`);
  expect(colorIn(5, 9)).toBe(BLUE);
  expect(await send(apc("a=d,d=i,i=1"), apc("a=p,i=2"))).toEqual(["i=2;ENOENT"]);
});

test("bad relatives are refused", async () => {
  const { send } = await open();
  const chain = Array.from({ length: 33 }, (_, index) => apc(`a=p,i=1,q=1,p=${index + 2},P=1,Q=${index + 1}`));
  const bad = ["p=1,P=1,Q=3", "P=9", "P=1,U=1"].map((keys) => apc(`a=p,i=1,${keys}`));
  const answers = await send(pixel("a=T,i=1,p=1,q=1"), ...chain, ...bad);
  expect(answers).toEqual(["i=1,p=34;ETOODEEP", "i=1,p=1;ECYCLE", "i=1;ENOPARENT", "i=1;EINVAL"]);
});
