import { type Bitmap, blankBitmap, bytesPerPixel } from "../bitmap.ts";
import type { Pointer } from "./fontconfig.ts";
import { PixelMode } from "./freetype-abi.ts";

/** An FT_Bitmap. */
export interface SlotBitmap {
  rows: number;
  width: number;
  pitch: number;
  buffer: Pointer | null;
  pixel_mode: number;
}

const GREY_BITS: Readonly<Record<number, number>> = { [PixelMode.mono]: 1, [PixelMode.grey2]: 2, [PixelMode.grey4]: 4 };

/** Turns any of FreeType's pixel formats into one of ours. */
export function unpack(
  { rows, width, pitch, pixel_mode: mode }: SlotBitmap,
  bytes: Uint8Array,
  blueFirst: boolean,
): Bitmap {
  const box = { left: 0, top: 0, width, height: rows };
  if (mode === PixelMode.lcd) return unpackSubpixels({ ...box, width: width / 3 }, bytes, [3, pitch, 1], blueFirst);
  if (mode === PixelMode.lcdVertical) {
    return unpackSubpixels({ ...box, height: rows / 3 }, bytes, [1, pitch * 3, pitch], blueFirst);
  }
  const bits = GREY_BITS[mode];
  const kind = mode === PixelMode.bgra ? "color" : "grey";
  if (!bits && pitch === width * bytesPerPixel(kind)) return { kind, ...box, data: bytes };
  const bitmap = blankBitmap(kind, box);
  const rowBytes = bitmap.data.length / rows;
  for (let y = 0; y < rows; y++) {
    if (!bits) {
      bitmap.data.set(bytes.subarray(y * pitch, y * pitch + rowBytes), y * rowBytes);
      continue;
    }
    const most = (1 << bits) - 1;
    for (let x = 0, bit = 0; x < width; x++, bit += bits) {
      bitmap.data[y * width + x] = (((bytes[y * pitch + (bit >> 3)] >> (8 - bits - (bit & 7))) & most) * 255) / most;
    }
  }
  return bitmap;
}

function unpackSubpixels(
  box: Parameters<typeof blankBitmap>[1],
  bytes: Uint8Array,
  [xStep, yStep, channelStep]: number[],
  blueFirst: boolean,
): Bitmap {
  const bitmap = blankBitmap("subpixel", box);
  const { data } = bitmap;
  for (let y = 0, to = 0; y < box.height; y++) {
    for (let x = 0; x < box.width; x++, to += 4) {
      const from = y * yStep + x * xStep;
      data[blueFirst ? to : to + 2] = bytes[from];
      data[to + 1] = data[to + 3] = bytes[from + channelStep];
      data[blueFirst ? to + 2 : to] = bytes[from + 2 * channelStep];
    }
  }
  return bitmap;
}
