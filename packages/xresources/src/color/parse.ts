import type { Rgba } from "./rgba.ts";
import { fromColorSpace } from "./spaces.ts";

export type ColorLookup = (name: string) => Rgba | undefined;

const FULL = 0xffff;
const MAX_SPEC_LENGTH = 200;

export function fromRgb24(rgb: number): Rgba {
  return { r: (rgb >> 16) * 257, g: ((rgb >> 8) & 0xff) * 257, b: (rgb & 0xff) * 257, a: FULL };
}

/** Parses any colour that urxvt takes. What is not one of the numeric forms goes to `lookup`. */
export function parseColor(spec: string, lookup: ColorLookup): Rgba | undefined {
  if (spec.length > MAX_SPEC_LENGTH) return undefined;
  const text = spec.trim().toLowerCase();
  const opacity = text[0] === "[" && /^\[(\d+(?:\.\d*)?)\]\s*/.exec(text);
  if (!opacity) return parsePlain(text, lookup);
  const color = parsePlain(text.slice(opacity[0].length), lookup);
  return color && { ...color, a: Math.round((Math.min(100, Number(opacity[1])) * FULL) / 100) };
}

function parsePlain(text: string, lookup: ColorLookup): Rgba | undefined {
  if (text[0] === "#") return parseHash(text.slice(1));
  const colon = text.indexOf(":");
  if (colon < 0) return /^[a-z\d][a-z\d ]*$/.test(text) ? lookup(text) : undefined;
  const space = text.slice(0, colon);
  const fields = text.slice(colon + 1).split("/");
  if (space === "rgb" || space === "rgba") return fields.length === space.length ? parseScaled(fields) : undefined;
  const isNumber = (field: string) => /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d\d?)?$/.test(field);
  if (fields.length !== 3 || !fields.every(isNumber)) return undefined;
  const [first, second, third] = fields.map(Number);
  return fromColorSpace(space, [first, second, third]);
}

/** The digits are the high bits of each channel. */
function parseHash(digits: string): Rgba | undefined {
  if (!/^(?:[\da-f]{3}){1,4}$/.test(digits)) return undefined;
  const size = digits.length / 3;
  const channel = (index: number) =>
    Number.parseInt(digits.slice(index * size, (index + 1) * size), 16) << (16 - 4 * size);
  return { r: channel(0), g: channel(1), b: channel(2), a: FULL };
}

/** One to four digits a channel, scaled to the full range. */
function parseScaled(fields: string[]): Rgba | undefined {
  if (!fields.every((field) => /^[\da-f]{1,4}$/.test(field))) return undefined;
  const [r, g, b, a = FULL] = fields.map((field) =>
    Math.floor((Number.parseInt(field, 16) * FULL) / (16 ** field.length - 1)),
  );
  return { r, g, b, a };
}
