import type { Rgba } from "./rgba.ts";

export type Triple = readonly [number, number, number];

// The monitor that Xlib assumes for a screen with no colour profile, measured through XcmsLookupColor.

/** The CIE XYZ of red, green and blue at full intensity. */
const PRIMARIES: readonly [Triple, Triple, Triple] = [
  [0.3810614911, 0.2072974512, 0.0213394435],
  [0.3202571237, 0.6805463878, 0.1429719302],
  [0.2483457853, 0.1121561611, 1.2417289263],
];

export const WHITE: Triple = [0.9496644, 1, 1.4060403];

/** For each channel, its intensity in millionths at every fifth level up to 255. It is dark below the first of those. */
// biome-ignore format: a table
const RESPONSE: readonly (readonly number[])[] = [
  [
    936, 1481, 2329, 3529, 5127, 7169, 9699, 12759, 16392, 20637, 25533, 31119, 37431,
    44504, 52373, 61069, 70624, 81070, 92433, 104744, 118026, 132307, 147610, 163958, 181371, 199871,
    219475, 240202, 262069, 285089, 309278, 334647, 361208, 388971, 417945, 448138, 479555, 512202, 546082,
    581199, 617552, 655144, 693971, 734031, 775322, 817837, 861571, 906515, 952662, 1000000,
  ],
  [
    832, 1998, 3612, 5736, 8428, 11745, 15740, 20463, 25960, 32275, 39449, 47519, 56520,
    66484, 77439, 89409, 102418, 116485, 131625, 147853, 165176, 183604, 203140, 223783, 245533, 268384,
    292327, 317351, 343441, 370580, 398747, 427919, 458068, 489165, 521176, 554067, 587797, 622324, 657604,
    693588, 730225, 767459, 805235, 843491, 882164, 921187, 960490, 1000000,
  ],
  [
    1341, 2080, 3188, 4729, 6766, 9357, 12559, 16424, 21004, 26344, 32489, 39481, 47357,
    56154, 65903, 76634, 88373, 101145, 114968, 129862, 145841, 162915, 181095, 200386, 220791, 242309,
    264937, 288670, 313499, 339410, 366390, 394421, 423481, 453547, 484592, 516587, 549498, 583291, 617925,
    653361, 689553, 726454, 764013, 802178, 840891, 880093, 919723, 959715, 1000000,
  ],
];

/** The colour that shows these linear intensities, each from 0 to 1. */
export function fromIntensities(intensities: readonly number[]): Rgba {
  const [r, g, b] = intensities.map((intensity, channel) => levelFor(intensity * 1e6, RESPONSE[channel]) * 257);
  return { r, g, b, a: 0xffff };
}

/** A colour that the monitor cannot show keeps its hue and lightness, and moves toward grey until it can. */
export function fromXyz(xyz: Triple): Rgba {
  const grey = Math.min(1, Math.max(0, xyz[1]));
  const intensities = [0, 1, 2].map((channel) => {
    const [first, second, third] = PRIMARIES.with(channel, xyz);
    return determinant(first, second, third) / determinant(...PRIMARIES);
  });
  const room = intensities.map((value) =>
    value > 1 ? (1 - grey) / (value - grey) : value < 0 ? grey / (grey - value) : 1,
  );
  const saturation = Math.min(...room);
  // A channel that is pushed to its limit ends at its last dark level, not at 0.
  return fromIntensities(intensities.map((value) => Math.max(grey * 1e-9, grey + (value - grey) * saturation)));
}

function levelFor(intensity: number, response: readonly number[]): number {
  if (intensity <= 0) return 0;
  const above = response.findIndex((sample) => sample >= intensity);
  if (above < 0) return 255;
  const level = 255 - (response.length - 1 - above) * 5;
  const [span, below] = above === 0 ? [1, 0] : [5, response[above - 1]];
  return Math.round(level - (span * (response[above] - intensity)) / (response[above] - below));
}

function determinant(a: Triple, b: Triple, c: Triple): number {
  return a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
}
