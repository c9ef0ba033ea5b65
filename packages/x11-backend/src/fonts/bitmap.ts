/**
 * `grey` has one byte of coverage a pixel. The others have four bytes, blue first and alpha last: a coverage for each
 * channel in `subpixel`, and a premultiplied colour in `color`.
 */
export type BitmapKind = "grey" | "subpixel" | "color";

/** A glyph's pixels. `left` and `top` place its corner right of and below the pen, which is on the baseline. */
export interface Bitmap {
  readonly kind: BitmapKind;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export const EMPTY_BITMAP: Bitmap = { kind: "grey", left: 0, top: 0, width: 0, height: 0, data: new Uint8Array(0) };

export const bytesPerPixel = (kind: BitmapKind): number => (kind === "grey" ? 1 : 4);

export function blankBitmap(kind: BitmapKind, { left, top, width, height }: Box): Bitmap {
  return { kind, left, top, width, height, data: new Uint8Array(width * height * bytesPerPixel(kind)) };
}

export function moved(bitmap: Bitmap, right: number, down: number): Bitmap {
  return { ...bitmap, left: bitmap.left + right, top: bitmap.top + down };
}

/** The part that lies inside `box`. */
export function cropped(bitmap: Bitmap, box: Box): Bitmap {
  const left = Math.max(bitmap.left, box.left);
  const top = Math.max(bitmap.top, box.top);
  const width = Math.max(0, Math.min(bitmap.left + bitmap.width, box.left + box.width) - left);
  const height = Math.max(0, Math.min(bitmap.top + bitmap.height, box.top + box.height) - top);
  if (width === bitmap.width && height === bitmap.height) return bitmap;
  const result = blankBitmap(bitmap.kind, { left, top, width, height });
  const size = bytesPerPixel(bitmap.kind);
  for (let y = 0; y < height; y++) {
    const from = ((top - bitmap.top + y) * bitmap.width + left - bitmap.left) * size;
    result.data.set(bitmap.data.subarray(from, from + width * size), y * width * size);
  }
  return result;
}

/** Without its empty edges, which would cost the server time and hide the size of the ink. */
export function trimmed(bitmap: Bitmap): Bitmap {
  const { width, data } = bitmap;
  const size = bytesPerPixel(bitmap.kind);
  const stride = width * size;
  // From the edges inward, which mostly ends at once.
  let first = 0;
  let last = data.length - 1;
  while (first <= last && data[first] === 0) first++;
  while (last > first && data[last] === 0) last--;
  if (first > last) return cropped(bitmap, { left: bitmap.left, top: bitmap.top, width: 0, height: 0 });
  const top = Math.floor(first / stride);
  const bottom = Math.floor(last / stride) + 1;
  let firstByte = 0;
  let lastByte = stride - 1;
  while (isBlankColumn(data, firstByte, stride)) firstByte++;
  while (isBlankColumn(data, lastByte, stride)) lastByte--;
  const left = Math.floor(firstByte / size);
  const right = Math.floor(lastByte / size) + 1;
  return cropped(bitmap, {
    left: bitmap.left + left,
    top: bitmap.top + top,
    width: right - left,
    height: bottom - top,
  });
}

function isBlankColumn(data: Uint8Array, start: number, stride: number): boolean {
  for (let at = start; at < data.length; at += stride) if (data[at] !== 0) return false;
  return true;
}

/** As plain or per-channel coverage. A colour bitmap gives its silhouette. */
export function asCoverage(bitmap: Bitmap, kind: "grey" | "subpixel"): Bitmap {
  if (bitmap.kind === kind) return bitmap;
  const result = blankBitmap(kind, bitmap);
  const from = bytesPerPixel(bitmap.kind);
  const to = bytesPerPixel(kind);
  for (let pixel = 0; pixel < bitmap.width * bitmap.height; pixel++) {
    result.data.fill(bitmap.data[pixel * from + from - 1], pixel * to, (pixel + 1) * to);
  }
  return result;
}

/** Both glyphs in one, of the first one's kind. */
export function merged(base: Bitmap, other: Bitmap): Bitmap {
  if (base.data.length === 0) return other;
  if (other.data.length === 0 || base.kind === "color") return base;
  const left = Math.min(base.left, other.left);
  const top = Math.min(base.top, other.top);
  const width = Math.max(base.left + base.width, other.left + other.width) - left;
  const height = Math.max(base.top + base.height, other.top + other.height) - top;
  const result = blankBitmap(base.kind, { left, top, width, height });
  const size = bytesPerPixel(base.kind);
  for (const part of [base, asCoverage(other, base.kind)]) {
    for (let y = 0, from = 0; y < part.height; y++) {
      let to = ((part.top - top + y) * width + part.left - left) * size;
      for (let byte = 0; byte < part.width * size; byte++, to++) {
        result.data[to] = Math.max(result.data[to], part.data[from++]);
      }
    }
  }
  return result;
}

/** Bold for a bitmap font: the glyph struck twice. */
export function overstruck(bitmap: Bitmap): Bitmap {
  return merged(bitmap, moved(bitmap, 1, 0));
}

/** Italic for a bitmap font: one pixel to the right for every four up. */
export function sheared(bitmap: Bitmap): Bitmap {
  const shift = (y: number): number => Math.floor(-(bitmap.top + y + 1) / 4);
  const least = shift(bitmap.height - 1);
  const width = bitmap.width + Math.max(0, shift(0) - least);
  const result = blankBitmap(bitmap.kind, { ...bitmap, left: bitmap.left + least, width });
  const size = bytesPerPixel(bitmap.kind);
  for (let y = 0; y < bitmap.height; y++) {
    const row = bitmap.data.subarray(y * bitmap.width * size, (y + 1) * bitmap.width * size);
    result.data.set(row, (y * width + shift(y) - least) * size);
  }
  return result;
}

/** Scales about the pen. */
export function scaled(bitmap: Bitmap, across: number, down = across): Bitmap {
  if (across === 1 && down === 1) return bitmap;
  const [width, height] = [bitmap.width * across, bitmap.height * down].map((side) => Math.max(1, Math.round(side)));
  return {
    ...resized(bitmap, width, height),
    left: Math.round(bitmap.left * across),
    top: Math.round(bitmap.top * down),
  };
}

/** Each new pixel is the mean of the area that it covers. */
export function resized(bitmap: Bitmap, width: number, height: number): Bitmap {
  if (bitmap.width === 0 || bitmap.height === 0) return bitmap;
  const size = bytesPerPixel(bitmap.kind);
  const shorter = resample(bitmap.data, 1, bitmap.height, height, bitmap.width * size);
  return { ...bitmap, width, height, data: resample(shorter, height, bitmap.width, width, size) };
}

/** Resizes each of `lines` runs from `from` items to `to`, where an item is `size` bytes. */
function resample(source: Uint8Array, lines: number, from: number, to: number, size: number): Uint8Array {
  const result = new Uint8Array(lines * to * size);
  const sums = new Float32Array(size);
  const step = from / to;
  for (let line = 0; line < lines; line++) {
    for (let item = 0; item < to; item++) {
      const start = item * step;
      const end = Math.min(from, start + step);
      sums.fill(0.5);
      for (let at = Math.floor(start); at < end; at++) {
        const weight = (Math.min(end, at + 1) - Math.max(start, at)) / step;
        const offset = (line * from + at) * size;
        for (let byte = 0; byte < size; byte++) sums[byte] += source[offset + byte] * weight;
      }
      result.set(sums, (line * to + item) * size);
    }
  }
  return result;
}
