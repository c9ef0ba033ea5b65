import { DOUBLE_BOTTOM, DOUBLE_WIDTH, type RowSize } from "@urxvt-ts/kernel";
import { type Bitmap, blankBitmap, bytesPerPixel, cropped, moved, trimmed } from "./bitmap.ts";
import type { CellSize } from "./font.ts";

/** What one cell shows of a glyph on a row of double size. `part` counts the cells from the glyph's first. */
export function doubledPart(glyph: Bitmap, cell: CellSize, size: RowSize, part: number): Bitmap {
  const tall = size !== DOUBLE_WIDTH;
  // Stretching is about the baseline, which for a tall glyph lies twice the ascent below the top of the upper row.
  const down = tall ? cell.ascent - (size === DOUBLE_BOTTOM ? cell.height : 0) : 0;
  const placed = moved(stretched(glyph, tall ? 2 : 1), -part * cell.width, down);
  const shown = cropped(placed, { left: 0, top: -cell.ascent, width: cell.width, height: cell.height });
  return trimmed(shown);
}

/** Twice as wide, and `factor` times as high. */
function stretched({ kind, left, top, width, height, data }: Bitmap, factor: number): Bitmap {
  const result = blankBitmap(kind, { left: left * 2, top: top * factor, width: width * 2, height: height * factor });
  const size = bytesPerPixel(kind);
  for (let y = 0, to = 0; y < result.height; y++) {
    for (let x = 0; x < result.width; x++, to += size) {
      const from = (Math.floor(y / factor) * width + (x >> 1)) * size;
      result.data.set(data.subarray(from, from + size), to);
    }
  }
  return result;
}
