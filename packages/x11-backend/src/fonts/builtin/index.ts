import type { Bitmap } from "../bitmap.ts";
import type { CellSize } from "../font.ts";
import { drawBlock, drawBraille, drawOctant, drawScanLine, drawSextant, drawSixteenths } from "./blocks.ts";
import { drawBoxCharacter } from "./box-drawing.ts";
import {
  drawCircle,
  drawDiagonals,
  drawEighths,
  drawFill,
  drawSegmentedDigit,
  drawThirds,
  drawTriangles,
  drawWedge,
} from "./legacy.ts";
import { drawPictogram } from "./pictograms.ts";
import { drawPowerline, drawPowerlineSymbol } from "./powerline.ts";
import { Sketch } from "./sketch.ts";

/** Characters that must meet their neighbours exactly, which no font can promise for every cell size. */
const RANGES = [
  { first: 0x23ba, last: 0x23bd, draw: drawScanLine },
  { first: 0x2500, last: 0x257f, draw: drawBoxCharacter },
  { first: 0x2580, last: 0x259f, draw: drawBlock },
  { first: 0x2800, last: 0x28ff, draw: drawBraille },
  { first: 0xe0b0, last: 0xe0bf, draw: drawPowerline },
  { first: 0x1cd00, last: 0x1cde5, draw: drawOctant },
  { first: 0x1ce90, last: 0x1ceaf, draw: drawSixteenths },
  { first: 0x1fb00, last: 0x1fb3b, draw: drawSextant },
  { first: 0x1fb3c, last: 0x1fb67, draw: drawWedge },
  { first: 0x1fb68, last: 0x1fb6f, draw: drawTriangles },
  { first: 0x1fb70, last: 0x1fb8b, draw: drawEighths },
  { first: 0x1fb8c, last: 0x1fb9f, draw: drawFill },
  { first: 0x1fba0, last: 0x1fbaf, draw: drawDiagonals },
  { first: 0x1fbb0, last: 0x1fbbc, draw: drawPictogram },
  { first: 0x1fbbd, last: 0x1fbbf, draw: drawDiagonals },
  { first: 0x1fbc0, last: 0x1fbcd, draw: drawPictogram },
  { first: 0x1fbce, last: 0x1fbcf, draw: drawThirds },
  { first: 0x1fbd0, last: 0x1fbdf, draw: drawDiagonals },
  { first: 0x1fbe0, last: 0x1fbef, draw: drawCircle },
  { first: 0x1fbf0, last: 0x1fbf9, draw: drawSegmentedDigit },
];

const rangeOf = (code: number) => RANGES.find(({ first, last }) => code >= first && code <= last);

export const isBuiltin = (code: number): boolean => rangeOf(code) !== undefined;

export function drawBuiltin(code: number, cell: CellSize): Bitmap {
  const sketch = new Sketch(cell);
  rangeOf(code)?.draw(sketch, code);
  return sketch.bitmap;
}

/** Stands for a character that no font has: an empty box, except for the symbols that prompts commonly use. */
export function drawMissing(code: number, cell: CellSize, cells: number): Bitmap {
  const sketch = new Sketch(cell, cells);
  if (!drawPowerlineSymbol(sketch, code)) sketch.outline(1, cell.ascent * 0.2, sketch.width - 1, cell.ascent + 1);
  return sketch.bitmap;
}
