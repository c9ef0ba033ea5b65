import { fromIntensities, fromXyz, type Triple, WHITE } from "./monitor.ts";
import type { Rgba } from "./rgba.ts";

const WHITE_SCALE = WHITE[0] + 15 * WHITE[1] + 3 * WHITE[2];
const WHITE_U = (4 * WHITE[0]) / WHITE_SCALE;
const WHITE_V = (9 * WHITE[1]) / WHITE_SCALE;
/** TekHVC measures hue from this red, and scales chroma so that the monitor's own red has 100. */
const TEK_RED = { u: 0.7127, v: 0.4931 };
const TEK_CHROMA_SCALE = 7.50725;
/** Below this lightness, the CIE's curve is a straight line. */
const DARK = 7.99953624;

/** Xlib's colour spaces of three decimal numbers, by their prefix in lower case. Undefined if a number is out of range. */
export function fromColorSpace(space: string, values: Triple): Rgba | undefined {
  if (space === "rgbi") return values.every((value) => within(value, 1)) ? fromIntensities(values) : undefined;
  const xyz = toXyz(space, values);
  return xyz?.every(Number.isFinite) && within(xyz[1], 1) ? fromXyz(xyz) : undefined;
}

function toXyz(space: string, [first, second, third]: Triple): Triple | undefined {
  switch (space) {
    case "ciexyz":
      return [first, second, third];
    case "ciexyy":
      return [(first * third) / second, third, ((1 - first - second) * third) / second];
    case "cieuvy":
      return fromUvY(first, second, third);
    case "cielab":
      return fromLab(first, second, third);
    case "cieluv":
      return fromWhite(first, second / 0.13, third / 0.13);
    case "tekhvc": {
      const hue = (first * Math.PI) / 180 + Math.atan2(TEK_RED.v - WHITE_V, TEK_RED.u - WHITE_U);
      const chroma = third / TEK_CHROMA_SCALE;
      return chroma < 0 ? undefined : fromWhite(second, chroma * Math.cos(hue), chroma * Math.sin(hue));
    }
    default:
      return undefined;
  }
}

function within(value: number, limit: number): boolean {
  return value >= 0 && value <= limit + 1e-5;
}

function fromUvY(u: number, v: number, luminance: number): Triple {
  return [(luminance * 9 * u) / (4 * v), luminance, (luminance * (12 - 3 * u - 20 * v)) / (4 * v)];
}

/** The colour at a distance from white that is given in proportion to its lightness. */
function fromWhite(lightness: number, u: number, v: number): Triple {
  if (lightness === 0) return [0, 0, 0];
  const luminance = lightness < DARK ? lightness / 903.29 : ((lightness + 16) / 116) ** 3;
  return fromUvY(WHITE_U + u / lightness, WHITE_V + v / lightness, luminance);
}

/** Xlib's scales are not the CIE's: a* and b* are a hundredth, and the darkest colours come out a hundred times lighter. */
function fromLab(lightness: number, a: number, b: number): Triple {
  if (lightness < DARK) {
    const luminance = lightness / 9.03292;
    return [WHITE[0] * (luminance + a / 3893.5), luminance, WHITE[2] * (luminance - b / 1557.4)];
  }
  const root = (lightness + 16) / 116;
  return [WHITE[0] * (root + a / 5) ** 3, root ** 3, WHITE[2] * (root - b / 2) ** 3];
}
