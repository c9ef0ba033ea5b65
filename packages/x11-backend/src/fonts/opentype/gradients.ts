import type { Color } from "./blend.ts";

/** Where on its colour line a point of the font's plane lies; not a number where nothing is painted. */
export type Ramp = (x: number, y: number) => number;

export interface ColorStop {
  readonly offset: number;
  readonly color: Color;
}

const Extend = { pad: 0, repeat: 1, reflect: 2 } as const;

/** Lines of one colour are parallel to that from the first point to the third. */
export function linearRamp([x0, y0, x1, y1, x2, y2]: readonly number[]): Ramp {
  const [normalX, normalY] = [y2 - y0, x0 - x2];
  const length = (x1 - x0) * normalX + (y1 - y0) * normalY;
  return (x, y) => ((x - x0) * normalX + (y - y0) * normalY) / length;
}

/** The last of the circles, interpolated between the two given, that passes through the point. */
export function radialRamp([x0, y0, r0, x1, y1, r1]: readonly number[]): Ramp {
  const [dx, dy, dr] = [x1 - x0, y1 - y0, r1 - r0];
  const a = dx * dx + dy * dy - dr * dr;
  return (x, y) => {
    const b = (x - x0) * dx + (y - y0) * dy + r0 * dr;
    const c = (x - x0) ** 2 + (y - y0) ** 2 - r0 * r0;
    const root = Math.sqrt(b * b - a * c) * Math.sign(a);
    const roots = a === 0 ? [c / (2 * b)] : [(b + root) / a, (b - root) / a];
    return roots.find((t) => r0 + t * dr >= 0) ?? Number.NaN;
  };
}

/** Angles are in half turns, anticlockwise. */
export function sweepRamp([centreX, centreY, start, end]: readonly number[]): Ramp {
  return (x, y) => (((Math.atan2(y - centreY, x - centreX) / Math.PI + 2) % 2) - start) / (end - start || 1e-6);
}

/** `stops` are in order of their offsets. */
export function colorAt(stops: readonly ColorStop[], extend: number, position: number): Color {
  const first = stops[0].offset;
  const span = stops[stops.length - 1].offset - first;
  let offset = position;
  if (span > 0 && (extend === Extend.repeat || extend === Extend.reflect)) {
    const period = extend === Extend.repeat ? span : 2 * span;
    const within = (((position - first) % period) + period) % period;
    offset = first + (within > span ? period - within : within);
  }
  const next = stops.findIndex((stop) => stop.offset > offset);
  if (next <= 0) return stops[next === 0 ? 0 : stops.length - 1].color;
  const [from, to] = [stops[next - 1], stops[next]];
  const share = (offset - from.offset) / (to.offset - from.offset);
  return from.color.map((channel, at) => channel + (to.color[at] - channel) * share);
}
