import { times } from "../raster/raster.ts";

/** Red, green, blue and alpha. As a colour, each is from 0 to 1 and alpha is straight. */
export type Channels = readonly [number, number, number, number];

/** A change of each channel by itself: its new byte for an old one. */
export type Levels = (level: number, channel: number) => number;

const ALPHA = 3;
const FULL = 0xffff;

const toWord = (value: number): number => Math.trunc(value * 65535.99);
export const toByte = (value: number): number => Math.max(0, Math.min(FULL, toWord(value))) >> 8;

export function tinting(color: Channels): Levels {
  const shares = color.map((value, channel) => toByte(channel === ALPHA ? value : value * color[ALPHA]));
  return (level, channel) => times(level, shares[channel]);
}

/** From -1, which is black, to 1, which is white. */
export function shading(factor: number): Levels {
  const amount = Math.min(1, Math.abs(factor));
  const darken = tinting([1 - amount, 1 - amount, 1 - amount, 1]);
  if (factor <= 0) return darken;
  return (level, channel) => darken(level, channel) + (channel === ALPHA ? 0xff : toByte(amount));
}

/** urxvt multiplies by adding copies of the image, each rounded by itself. */
export function contrasting(factors: Channels): Levels {
  if (factors.some((factor) => factor < 0)) throw new RangeError("contrast cannot be negative");
  const alpha = toWord(factors[ALPHA]);
  const words = factors.map((factor, channel) =>
    channel === ALPHA ? alpha : Math.floor((toWord(factor) * (alpha >> 8)) / 0x100),
  );
  return (level, channel) => level * Math.floor(words[channel] / FULL) + times(level, (words[channel] % FULL) >> 8);
}

/** Any darkening makes the image opaque, as in urxvt. */
export function brightening(biases: Channels): Levels {
  const darkens = biases.some((bias) => bias < 0);
  return (level, channel) =>
    darkens && channel === ALPHA ? 0xff : level + toByte(biases[channel]) - toByte(-biases[channel]);
}

export function multiplyingAndAdding(factor: number, bias: number): Levels {
  const [fixedFactor, fixedBias] = [factor, bias].map((value) => Math.trunc(value * 0x10000));
  return (level) => Math.floor((level * fixedFactor + 0xff * fixedBias) / 0x10000 + 0.5);
}

/** The table of `mapLevels`, for `levels` after those of an `earlier` table. */
export function tableOf(levels: Levels, opaque: boolean, earlier?: readonly number[]): number[] {
  return Array.from({ length: 4 << 8 }, (_, at) =>
    opaque && at >> 8 === ALPHA ? 0xff : Math.max(0, Math.min(0xff, levels(earlier?.[at] ?? at & 0xff, at >> 8))),
  );
}
