import sharp from "sharp";
import { expect, test } from "vitest";
import { file, open, osc } from "./open.ts";

test("the arguments choose the size, and the cursor ends behind the picture", async () => {
  const t = await open();
  const [small, wide] = [await file(40, 40), await file(400, 80)];
  const cases = [
    ["", small, 2, 4],
    ["width=auto;height=auto", wide, 2, 20],
    ["width=8", small, 4, 8],
    ["height=20px", small, 1, 2],
    ["width=50%", small, 5, 10],
    ["width=6;height=1", small, 1, 2],
    ["width=6;height=1;preserveAspectRatio=0", small, 1, 6],
    ["name=YQ==;size=5;width=-3;colour=red", small, 2, 4],
  ];
  for (const [list, bytes, rows, cols] of cases) {
    await t.outputAndWait(`\x1b[H\x1b[2J${osc(`File=inline=1;${list}:${bytes}`)}`);
    const cursor = [Number(rows) - 1, Math.min(Number(cols), 19)];
    expect([list, t.pictures(), t.term.screen_cur()]).toEqual([list, [{ row: 0, col: 0, rows, cols }], cursor]);
  }
});

test("each format is shown before the text that follows it, and text erases it", async () => {
  const t = await open();
  for (const format of ["png", "jpeg", "webp", "gif"] as const) {
    const lines = (await file(20, 20, format)).replace(/.{76}/g, "$&\r\n");
    await t.outputAndWait(`\x1b[H\x1b[2J${osc(`File=inline=1;doNotMoveCursor=1:${lines}`)}x`);
    expect([t.pictureColor(0, 0), t.pictureColor(10, 0)]).toEqual([undefined, expect.stringMatching(/^f.0.0.ff$/)]);
  }
});

test("a file may come in parts", async () => {
  const t = await open();
  const parts = (await file(10, 20)).match(/.{1,7}/g).map((part) => osc(`FilePart=${part}`));
  await t.outputAndWait(osc("MultipartFile=inline=1") + parts.join("") + osc("FileEnd"));
  expect(t.pictureColor(9, 19)).toBe("ff0000ff");
});

test("a GIF plays as often as it says", async () => {
  const t = await open();
  const raw = { width: 1, height: 2, channels: 3, pageHeight: 1 } as const;
  const gif = await sharp(Buffer.from("ff00000000ff", "hex"), { raw })
    .gif({ delay: [50, 50], loop: 2 })
    .toBuffer();
  await t.outputAndWait(osc(`File=inline=1:${gif.toString("base64")}`));
  const colors = Array.from({ length: 6 }, () => [t.pictureColor(0, 0), t.advance(51)][0]);
  expect(colors.map((color) => (color === "ff0000ff" ? "r" : "b")).join("")).toBe("rbrbbb");
});

test("a download is dropped, and a broken file costs one warning", async () => {
  const t = await open();
  await t.outputAndWait(`${osc(`File=name=YQ==:${await file(5, 5)}`)}${osc("File=inline=1:AAAA")}after`);
  expect([t.pictures(), t.screen(), t.sent()]).toEqual([[], ["after"], ""]);
  expect(t.warnings).toEqual([expect.stringContaining("not a PNG")]);
});

test("the size of a cell is reported, and an echoed report is not answered", async () => {
  const t = await open();
  t.output(osc("ReportCellSize"));
  const report = t.sent();
  t.output(report);
  expect([report, t.sent()]).toEqual(["\x1b]1337;ReportCellSize=20.0;10.0;1.0\x1b\\", ""]);
});
