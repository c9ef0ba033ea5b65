import { type Raster, scaled } from "./raster.ts";

export const OVER = 3;
const SATURATE = 13;
const [DISJOINT, CONJOINT, BLEND] = [0x10, 0x20, 0x30];

/** What each of RENDER's operators keeps of source and target: 0 none, 1 all, `i` what is inside the other, `o` outside. */
const SHARES = ["00", "10", "01", "1o", "o1", "i0", "0i", "o0", "0o", "io", "oi", "oo", "11"];

type Color = readonly number[];
type Blend = (source: Color, target: Color) => Color;

const ratio = (part: number, whole: number): number => (whole > 0 ? Math.min(1, part / whole) : 1);
const each =
  (blend: (source: number, target: number) => number): Blend =>
  (source, target) =>
    source.map((value, channel) => blend(value, target[channel]));
const hardLight = (s: number, t: number): number => (s < 0.5 ? 2 * s * t : 1 - 2 * (1 - s) * (1 - t));
const lift = (t: number): number => (t <= 0.25 ? ((16 * t - 12) * t + 4) * t : Math.sqrt(t));
const luminosity = ([red, green, blue]: Color): number => 0.3 * red + 0.59 * green + 0.11 * blue;
const saturation = (color: Color): number => Math.max(...color) - Math.min(...color);

function withSaturation(color: Color, wanted: number): Color {
  return color.map((value) => ((value - Math.min(...color)) * wanted) / (saturation(color) || 1));
}

function withLuminosity(color: Color, wanted: number): Color {
  const offsets = color.map((value) => value - luminosity(color));
  const room = Math.min(ratio(wanted, -Math.min(...offsets)), ratio(1 - wanted, Math.max(...offsets)));
  return offsets.map((offset) => wanted + offset * room);
}

/** PDF's blend modes, in RENDER's order: multiply, screen, overlay and so on. */
const BLENDS: readonly Blend[] = [
  each((s, t) => s * t),
  each((s, t) => s + t - s * t),
  each((s, t) => hardLight(t, s)),
  each(Math.min),
  each(Math.max),
  each((s, t) => (t === 0 ? 0 : ratio(t, 1 - s))),
  each((s, t) => (t >= 1 ? 1 : 1 - ratio(1 - t, s))),
  each(hardLight),
  each((s, t) => t + (2 * s - 1) * (s <= 0.5 ? t * (1 - t) : lift(t) - t)),
  each((s, t) => Math.abs(s - t)),
  each((s, t) => s + t - 2 * s * t),
  (s, t) => withLuminosity(withSaturation(s, saturation(t)), luminosity(t)),
  (s, t) => withLuminosity(withSaturation(t, saturation(s)), luminosity(t)),
  (s, t) => withLuminosity(s, luminosity(t)),
  (s, t) => withLuminosity(t, luminosity(s)),
];

export function isOperator(operator: number): boolean {
  if (operator >= BLEND) return operator - BLEND in BLENDS;
  return operator >= 0 && operator % DISJOINT <= (operator < DISJOINT ? SATURATE : SHARES.indexOf("oo"));
}

/** Draws a source of the target's size onto the target itself. `strength` is a byte. */
export function composite(target: Raster, source: Raster, operator: number, strength: number): void {
  const combine = operator === OVER ? over : operator < SATURATE ? inBytes(SHARES[operator]) : inFractions(operator);
  const [from, to] = [source.pixels, target.pixels];
  for (let at = 0; at < to.length; at++) to[at] = combine(scaled(from[at], strength), to[at]);
}

function added(first: number, second: number): number {
  let sum = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    sum |= Math.min(0xff, ((first >> shift) & 0xff) + ((second >> shift) & 0xff)) << shift;
  }
  return sum;
}

function over(source: number, target: number): number {
  if (source >>> 24 === 0xff) return source;
  return source === 0 ? target : added(source, scaled(target, ~source >>> 24));
}

function inBytes([ofSource, ofTarget]: string): typeof over {
  const share = (kind: string, other: number): number =>
    kind === "i" ? other >>> 24 : kind === "o" ? ~other >>> 24 : Number(kind) * 0xff;
  return (source, target) => added(scaled(source, share(ofSource, target)), scaled(target, share(ofTarget, source)));
}

function inFractions(operator: number): typeof over {
  const combine = operator >= BLEND ? blending(BLENDS[operator - BLEND]) : overlapping(operator);
  const unpack = (pixel: number): Color => [0, 8, 16, 24].map((shift) => ((pixel >> shift) & 0xff) / 0xff);
  return (source, target) =>
    combine(unpack(source), unpack(target)).reduce(
      (pixel, value, channel) => pixel | (Math.max(0, Math.min(0xff, value * 0x100)) << (8 * channel)),
      0,
    );
}

function blending(blend: Blend): Blend {
  const straight = (color: Color): Color => color.slice(0, 3).map((value) => value / (color[3] || 1));
  return (source, target) => {
    const both = [...blend(straight(source), straight(target)), 1];
    return both.map(
      (value, at) => source[at] * (1 - target[3]) + target[at] * (1 - source[3]) + value * source[3] * target[3],
    );
  };
}

/** The operators that take two coverages to overlap as little as they can, or as much. */
function overlapping(operator: number): Blend {
  const kinds = operator === SATURATE ? "o1" : SHARES[operator % DISJOINT];
  const share = (kind: string, own: number, other: number): number => {
    const inside = operator >= CONJOINT ? ratio(other, own) : 1 - ratio(1 - other, own);
    return kind === "i" ? inside : kind === "o" ? 1 - inside : Number(kind);
  };
  return (source, target) => {
    const [ofSource, ofTarget] = [share(kinds[0], source[3], target[3]), share(kinds[1], target[3], source[3])];
    return source.map((value, channel) => value * ofSource + target[channel] * ofTarget);
  };
}
