/** Red, green and blue, premultiplied, and alpha; each from 0 to 1. */
export type Color = readonly number[];

type Mix = (source: number, backdrop: number) => number;

const screen: Mix = (s, b) => s + b - s * b;
const hardLight: Mix = (s, b) => (s <= 0.5 ? 2 * s * b : screen(2 * s - 1, b));
const softLight: Mix = (s, b) =>
  s <= 0.5
    ? b - (1 - 2 * s) * b * (1 - b)
    : b + (2 * s - 1) * ((b <= 0.25 ? ((16 * b - 12) * b + 4) * b : Math.sqrt(b)) - b);

/** COLR's modes 0 to 12: the shares of source and backdrop, given their alphas. */
const PORTER_DUFF: readonly ((source: number, backdrop: number) => [number, number])[] = [
  () => [0, 0],
  () => [1, 0],
  () => [0, 1],
  (s) => [1, 1 - s],
  (_, b) => [1 - b, 1],
  (_, b) => [b, 0],
  (s) => [0, s],
  (_, b) => [1 - b, 0],
  (s) => [0, 1 - s],
  (s, b) => [b, 1 - s],
  (s, b) => [1 - b, s],
  (s, b) => [1 - b, 1 - s],
  () => [1, 1],
];

/** Modes 13 to 23, which treat each channel alone. */
const SEPARABLE: readonly Mix[] = [
  screen,
  (s, b) => hardLight(b, s),
  Math.min,
  Math.max,
  (s, b) => (b === 0 ? 0 : Math.min(1, b / (1 - s))),
  (s, b) => (b === 1 ? 1 : 1 - Math.min(1, (1 - b) / s)),
  hardLight,
  softLight,
  (s, b) => Math.abs(s - b),
  (s, b) => s + b - 2 * s * b,
  (s, b) => s * b,
];

const luminosity = ([r, g, b]: Color) => 0.3 * r + 0.59 * g + 0.11 * b;
const saturation = (color: Color) => Math.max(...color) - Math.min(...color);

function withLuminosity(color: Color, wanted: number): Color {
  const shifted = color.map((channel) => channel + wanted - luminosity(color));
  const [least, most] = [Math.min(...shifted), Math.max(...shifted)];
  const room = Math.min(least < 0 ? wanted / (wanted - least) : 1, most > 1 ? (1 - wanted) / (most - wanted) : 1);
  return shifted.map((channel) => wanted + (channel - wanted) * room);
}

function withSaturation(color: Color, wanted: number): Color {
  return color.map((channel) => ((channel - Math.min(...color)) * wanted) / (saturation(color) || 1));
}

/** Modes 24 to 27: hue, saturation, colour and luminosity. */
const WHOLE: readonly ((source: Color, backdrop: Color) => Color)[] = [
  (s, b) => withLuminosity(withSaturation(s, saturation(b)), luminosity(b)),
  (s, b) => withLuminosity(withSaturation(b, saturation(s)), luminosity(b)),
  (s, b) => withLuminosity(s, luminosity(b)),
  (s, b) => withLuminosity(b, luminosity(s)),
];

/** Combines two pixels as "Compositing and Blending Level 1" says. An unknown mode clears. */
export function blend(mode: number, source: Color, backdrop: Color): Color {
  const [s, b] = [source[3], backdrop[3]];
  const index = mode - PORTER_DUFF.length;
  if (index < 0 || index >= SEPARABLE.length + WHOLE.length) {
    const [own, other] = (PORTER_DUFF[mode] ?? PORTER_DUFF[0])(s, b);
    return source.map((channel, at) => Math.min(1, channel * own + backdrop[at] * other));
  }
  const straight = (color: Color) => color.slice(0, 3).map((channel) => Math.min(1, channel / (color[3] || 1)));
  const [top, under] = [straight(source), straight(backdrop)];
  const mixed = SEPARABLE[index]
    ? top.map((channel, at) => SEPARABLE[index](channel, under[at]))
    : WHOLE[index - SEPARABLE.length](top, under);
  return [
    ...mixed.map((channel, at) => source[at] * (1 - b) + backdrop[at] * (1 - s) + s * b * channel),
    s + b - s * b,
  ];
}
