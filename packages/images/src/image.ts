/** Rows of 8-bit red, green, blue and straight alpha. */
export interface Image {
  width: number;
  height: number;
  data: Uint8Array;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rectangle extends Size {
  readonly x: number;
  readonly y: number;
}

export const MAX_SIDE = 16384;
export const MAX_PIXELS = 40_000_000;

/** Decoders call this before they allocate, since a small file can claim any size. */
export function checkSize(width: number, height: number): void {
  if (!(width > 0 && height > 0)) throw new Error("the image is empty");
  if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS) {
    throw new Error(
      `${width}x${height} pixels is over the limit of ${MAX_SIDE} a side and ${MAX_PIXELS / 1e6} million in all`,
    );
  }
}
