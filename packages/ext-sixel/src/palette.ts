import { MAX_REGISTERS } from "./layout.ts";

/** A VT340's colours at power-up, in percent of red, green and blue. */
// biome-ignore format: a table
const VT340 = [
  [0, 0, 0], [20, 20, 80], [80, 13, 13], [20, 80, 20], [80, 20, 80], [20, 80, 80], [80, 80, 20], [53, 53, 53],
  [26, 26, 26], [33, 33, 60], [60, 26, 26], [33, 60, 33], [60, 33, 60], [33, 60, 60], [60, 60, 33], [80, 80, 80],
];

/** A pixel is one integer, whose bytes in memory are red, green, blue and alpha. 0 is transparent. */
export function fromRgb(red: number, green: number, blue: number): number {
  const byte = (percent: number) => Math.round((Math.min(percent, 100) * 255) / 100);
  return new Int32Array(Uint8Array.of(byte(red), byte(green), byte(blue), 0xff).buffer)[0];
}

/** DEC's hues start at blue: red is at 120 degrees, and green at 240. */
export function fromHls(hue: number, lightness: number, saturation: number): number {
  const light = Math.min(lightness, 100);
  const swing = (Math.min(saturation, 100) / 100) * Math.min(light, 100 - light);
  const channel = (peak: number) => {
    const distance = Math.abs(((((hue - peak) % 360) + 540) % 360) - 180);
    return light + swing * Math.max(-1, Math.min(1, (90 - distance) / 30));
  };
  return fromRgb(channel(120), channel(240), channel(0));
}

export function defaultPalette(): Int32Array {
  const palette = new Int32Array(MAX_REGISTERS).fill(fromRgb(0, 0, 0));
  palette.set(VT340.map(([red, green, blue]) => fromRgb(red, green, blue)));
  return palette;
}
