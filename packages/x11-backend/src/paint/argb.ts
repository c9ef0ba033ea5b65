import type { Rgba } from "@urxvt-ts/kernel";

/** 0xAARRGGBB as a signed 32-bit integer, which V8 never boxes. */
export type Argb = number;

export const OPAQUE: Argb = 0xff << 24;
export const BLACK: Argb = OPAQUE;
export const WHITE: Argb = -1;

export function toArgb({ r, g, b, a }: Rgba): Argb {
  return ((a >> 8) << 24) | ((r >> 8) << 16) | (g & 0xff00) | (b >> 8);
}

/** Moves a colour toward another by a share from 0 to 1, keeping its alpha. */
export function mix(color: Argb, toward: Argb, share: number): Argb {
  let result = color & OPAQUE;
  for (let shift = 0; shift < 24; shift += 8) {
    const from = (color >> shift) & 0xff;
    result |= Math.round(from + (((toward >> shift) & 0xff) - from) * share) << shift;
  }
  return result;
}

export function premultiplied(color: Argb): Argb {
  const alpha = color >>> 24;
  return alpha === 0xff ? color : mix(color, 0, 1 - alpha / 0xff);
}
