import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ALL_FORMATS } from "../src/formats.ts";
import { bytesOf } from "../src/raster/raster.ts";
import { Img } from "../src/recipes/img.ts";
import { Renderer } from "../src/recipes/renderer.ts";

function setUp() {
  const renderer = new Renderer();
  const folder = mkdtempSync(join(tmpdir(), "recipes-"));
  onTestFinished(() => {
    renderer.close();
    rmSync(folder, { recursive: true });
  });
  return { renderer, folder };
}

const dot = (img: Img, x: number, red: number) => img.filled([red, 0, 0, 1], { x, y: 0, width: 1, height: 1 });
const reds = (raster) => [...bytesOf(raster)].filter((_, at) => at % 4 === 0);
const row = (width: number) => Img.blank({ x: 0, y: 0, width, height: 1 });

test("a file's size is known at once in each format, and its pixels follow", async () => {
  const { renderer, folder } = setUp();
  writeFileSync(join(folder, "a.svg"), '<svg width="33" height="17"><rect width="99" height="99" fill="#fff"/></svg>');
  const kinds = ["a.png", "a.gif", "a.xpm", "a.tiff", "a.jpg", "-interlace JPEG -comment hello b.jpg", "a.webp"];
  for (const kind of [...kinds, "-define webp:lossless=true b.webp"]) {
    execFileSync("convert", `-size 33x17 xc:white ${kind}`.split(" "), { cwd: folder });
  }
  for (const name of readdirSync(folder)) {
    const recipe = renderer.open(join(folder, name), ALL_FORMATS);
    expect([name, recipe.step.width, recipe.step.height]).toEqual([name, 33, 17]);
    expect([name, ...new Set(bytesOf(await renderer.render(recipe, false)))]).toEqual([name, 255]);
  }
});

test("drawing leaves an image that is used again as it was", () => {
  const shared = dot(row(3), 0, 1);
  const both = dot(shared, 0, 0.5).drawn(shared.moved(1, 0));
  expect(reds(setUp().renderer.renderNow(both.recipe, false))).toEqual([127, 255, 0]);
});

test("a chain longer than the stack is rendered, and then let go", () => {
  const { renderer } = setUp();
  let img = row(2);
  for (let count = 0; count < 15_000; count++) img = dot(img, count % 2, count % 2 ? 1 : 0.5);
  expect(reds(renderer.renderNow(img.recipe, false))).toEqual([127, 255]);
  expect(img.recipe.inputs).toEqual([]);
});

test("costly work is left to the other process, which gives the same pixels", async () => {
  const { renderer } = setUp();
  const small = dot(row(9), 4, 1).blurred(3, 0);
  const large = dot(Img.blank({ x: 0, y: 0, width: 900, height: 900 }), 4, 1).blurred(3, 0);
  expect(renderer.renderNow(large.recipe, false)).toBeUndefined();
  expect(reds(await renderer.render(large.recipe, false)).slice(0, 9)).toEqual(
    reds(renderer.renderNow(small.recipe, false)),
  );
});
