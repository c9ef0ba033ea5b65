import { DEFAULT_RSTYLE, GET_BASEBG, RS_Uline } from "@urxvt-ts/api";
import { openTerminal } from "@urxvt-ts/testing";
import { describe, expect, test } from "vitest";

const RED = "ff0000ff";
const solid = (color = RED, width = 1, height = 1) => ({
  width,
  height,
  data: Buffer.alloc(width * height * 4, color, "hex"),
});
const area = (row, col, rows, cols) => ({ row, col, rows, cols });

/** A terminal of 20x6 cells, each 10 by 20 pixels. `place` takes its size in cells. */
async function open(resources = {}) {
  const t = await openTerminal({ cols: 20, rows: 6, resources });
  t.output("\x1b[?25l");
  const place = (rows, cols, options = {}, color = RED) =>
    t.term.new_picture(solid(color)).place({ width: cols * 10, height: rows * 20, owns: true, ...options });
  /** The window, with # for each cell that shows a picture. */
  const map = () =>
    Array.from({ length: t.term.nrow }, (_, row) =>
      Array.from({ length: t.term.ncol }, (_, col) => (t.pictureColor(col * 10 + 5, row * 20 + 10) ? "#" : " "))
        .join("")
        .trimEnd(),
    )
      .join("|")
      .replace(/\|+$/, "");
  return { t, place, map };
}

describe.each([true, false])("erasable: %s", (erasable) => {
  test.each([
    ["a line feed", "\x1b[6H\n", "  ##|  ##"],
    ["SD", "\x1b[3T", "||||  ##|  ##"],
    ["IL above it", "\x1b[L", "||  ##|  ##"],
    ["a region that clips its top", "\x1b[2;5r\x1b[S", "|  ##"],
    ["a region that clips its bottom", "\x1b[2;4r\x1b[2T\x1b[2S", "|  ##"],
    ["a region below it", "\x1b[4;6r\x1b[S", "|  ##|  ##"],
    ["side margins around it", "\x1b[?69h\x1b[2;9s\x1b[S", "  ##|  ##"],
    ["side margins beside it", "\x1b[?69h\x1b[6;9s\x1b[S", "|  ##|  ##"],
    ["ED 2", "\x1b[2J", ""],
    ["ED 3", "\x1b[3J", "|  ##|  ##"],
    ["RIS", "\x1bc", ""],
    ["the alternate screen", "\x1b[?1049h", ""],
    ["the alternate screen and back", `\x1b[?1049h${"x\r\n".repeat(30)}\x1b[2J\x1b[?1049l`, "|  ##|  ##"],
  ])("%s", async (_, output, expected) => {
    const { t, place, map } = await open();
    place(2, 2, { at: [1, 2], erasable });
    t.output(output);
    expect(map()).toBe(expected);
  });

  test("it goes through a flood into the history, comes back, and ends with its last row", async () => {
    const { t, place, map } = await open({ saveLines: 3000 });
    const placement = place(3, 2, { erasable });
    t.output("\r\nsome text".repeat(3003));
    t.term.view_start(-3000);
    expect([map(), placement.area]).toEqual(["##|##|##", area(-3000, 0, 3, 2)]);
    t.output("\n\n");
    expect(placement.ended).toBe(false);
    t.output("\n");
    expect(placement.ended).toBe(true);
  });

  test("ED 3 ends what is in the history", async () => {
    const { t, place } = await open();
    const placement = place(2, 2, { erasable });
    t.output(`${"\n".repeat(9)}\x1b[3J${"\n".repeat(20)}`);
    expect(placement.ended).toBe(true);
  });

  test("one taller than the screen scrolls it, and in a region is clipped", async () => {
    const { t, place, map } = await open();
    expect(place(9, 1, { erasable }).area).toEqual(area(-3, 0, 9, 1));
    t.output("\x1b[2J\x1b[2;4r\x1b[3;3H");
    place(9, 1, { erasable });
    expect([map(), t.term.screen_cur()]).toEqual(["|  #|  #|  #", [3, 2]]);
  });

  test("it follows its row through a rewrap, and is whole again after a narrow window", async () => {
    const { t, place, map } = await open();
    t.output(`${"x".repeat(15)}\r\n   `);
    place(2, 12, { erasable });
    t.output("\r\n");
    t.resize(10, 6);
    expect(map()).toBe("||   #######|   #######");
    t.resize(20, 2);
    t.resize(20, 6);
    expect(map()).toBe("|   ############|   ############");
  });

  test("a resize moves it on the hidden screen too", async () => {
    const { t, place, map } = await open();
    t.output(`${"x".repeat(15)}\r\n`);
    place(2, 2, { erasable });
    t.output("\r\n\x1b[?1049h");
    t.resize(10, 2);
    t.resize(10, 6);
    expect(map()).toBe("");
    t.output("\x1b[?1049l");
    expect(map()).toBe("||##|##");
  });
});

test.each([
  ["text", "\x1b[1;2Hx ", "#  #|####"],
  ["text in a flood", `${"\x1b[m".repeat(1000)}\x1b[2;2Hx\x1b[1;4H\x1b[K`, "###|# ##"],
  ["EL", "\x1b[2;3H\x1b[K", "####|##"],
  ["ECH", "\x1b[2X", "  ##|####"],
  ["ED 0", "\x1b[1;3H\x1b[J", "##"],
  ["DECERA", "\x1b[1;2;2;3$z", "#  #|#  #"],
])("%s erases cells of an erasable placement, and of no other", async (_, output, expected) => {
  for (const erasable of [true, false]) {
    const { t, place, map } = await open();
    const placement = place(2, 4, { at: [0, 0], erasable });
    t.output(output);
    expect([map(), placement.whole]).toEqual(erasable ? [expected, false] : ["####|####", true]);
  }
});

test("a placement keeps the colour of the blank cells under it", async () => {
  const { t, place, map } = await open();
  t.output("\x1b[44m\x1b[2J");
  place(1, 3, { at: [0, 1], erasable: true });
  expect([map(), [0, 2, 9].map((col) => GET_BASEBG(t.term.ROW_r(0)[col]))]).toEqual([" ###", [6, 6, 6]]);
});

test("a block cursor shows on an erasable placement, and erases nothing", async () => {
  const { t, place, map } = await open();
  t.focus();
  place(1, 3, { erasable: true });
  t.output("\x1b[?25h\x1b[C");
  expect(map()).toBe("# #");
  t.output("\n");
  expect(map()).toBe("###");
});

test("erased cells stay erased in the history, under a later placement and after a resize", async () => {
  const { t, place, map } = await open();
  place(1, 4, { erasable: true });
  t.term.cmd_parse("ab");
  place(1, 4, { at: [0, 0], erasable: true }, "00000000");
  t.term.cmd_parse(`c${"\n".repeat(20)}`);
  t.resize(12, 6);
  t.term.view_start(t.term.top_row);
  expect(map()).toBe("   #");
});

test("the text under a placement stays, and restyling it erases nothing", async () => {
  const { t, place, map } = await open();
  t.output("text");
  place(1, 6, { at: [0, 0], erasable: true });
  t.term.ROW_r(0, Array(6).fill(DEFAULT_RSTYLE | RS_Uline));
  expect([map(), t.term.ROW_string(0)]).toEqual(["######", "text"]);
});

test("a margin cuts an erasable placement, and leaves any other where it is", async () => {
  const { t, place, map } = await open();
  place(3, 1, { at: [0, 0], erasable: true });
  place(3, 1, { at: [0, 2] });
  t.output("\x1b[2;6r\x1b[T");
  expect(map()).toBe("# #|  #|# #|#");
});

test("`replaces` ends what it hides, so that frames do not pile up", async () => {
  const { t, place } = await open();
  const options = { at: [0, 0], erasable: true, replaces: true };
  const frames = [1, 2, 3].map(() => place(1.5, 2.5, options));
  expect([frames.map(({ ended }) => ended), t.pictures()]).toEqual([[true, true, false], [area(0, 0, 2, 3)]]);
});

test("z orders pictures; overlays, and for those underneath the cursor and coloured cells, show through", async () => {
  const { t, place, map } = await open();
  place(1, 1, { at: [3, 0], z: 1 }, "00ff00ff");
  place(1, 1, { at: [3, 0] });
  expect(t.pictureColor(0, 60)).toBe("00ff00ff");
  t.output("\x1b[44mab\x1b[m\r\n\x1b[44mab\x1b[mc\x1b[?25h");
  t.focus();
  place(1, 6, { at: [0, 0], z: -1, behind: true });
  place(1, 6, { at: [1, 0], z: -1 });
  t.term.overlay(5, 0, 1, 2, undefined, 0);
  expect(map()).toBe("  ###|### #||#");
});

test("a source rectangle, an offset and a frame choose the pixels", async () => {
  const { t } = await open();
  const image = (hex) => ({ width: 2, height: 1, data: Buffer.from(hex, "hex") });
  const picture = t.term.new_picture(image(`00000000${RED}`));
  picture.place({ source: [1, 0, 9, 9], x: 3, y: 4 });
  expect([t.pictureColor(3, 4), t.pictureColor(2, 4), t.pictureColor(4, 4)]).toEqual([RED, undefined, undefined]);
  picture.set_frames([...picture.frames, image("000000000000ffff")]);
  picture.show_frame(1);
  expect([t.pictureColor(3, 4), picture.visible]).toEqual(["0000ffff", true]);
  expect(() => picture.set_frames([solid(), image(RED + RED)])).toThrow("each frame");
  expect(() => t.term.new_picture({ ...solid(), width: 20_000 })).toThrow("20000x1");
});

test("memory is taken from the oldest picture of the terminal that has the most", async () => {
  const { t } = await open();
  const other = t.openAnother();
  // Never written to, so it takes no real memory.
  const large = { width: 4096, height: 4096, data: new Uint8Array(64 << 20) };
  const small = other.term.new_picture(solid());
  const pictures = Array.from({ length: 6 }, () => t.term.new_picture(large));
  expect([small, ...pictures].map(({ ended }) => Number(ended)).join("")).toBe("0110000");
  expect(() => pictures[5].set_frames(Array(6).fill(large))).toThrow("320 MB");
});

test("the oldest placements go when there are too many", async () => {
  const { t } = await open();
  const picture = t.term.new_picture(solid());
  const placements = Array.from({ length: 8193 }, () => picture.place({ at: [0, 0] }));
  expect(placements.slice(0, 2).map(({ ended }) => ended)).toEqual([true, false]);
});

test("a loose file draws tiles for a character, and its pictures end with it", async () => {
  const source = `export default (self) => ({
    on_start() {
      const picture = self.new_picture({ width: 1, height: 1, data: Uint8Array.of(255, 0, 0, 255) });
      picture.place({ at: [5, 0] });
      const tile = ({ row, col, marks }) => ({ picture, row, col, rows: 1, cols: marks.length, width: 200, height: 20 });
      self.draw_pictures((runs) => runs.map(tile), "@");
    },
    on_bell: () => self.detach(),
  });`;
  const t = await openTerminal({ files: { ".urxvt/ext/at.ts": source }, args: ["-pe", "at"] });
  t.output("a@@\x1b[31m@");
  expect(t.pictures()).toEqual([area(5, 0, 1, 1), area(0, 1, 1, 2), area(0, 3, 1, 1)]);
  t.output("\x07");
  expect([t.pictures(), t.warnings]).toEqual([[], []]);
});
