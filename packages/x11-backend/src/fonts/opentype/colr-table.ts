import { type Affine, composed, translation } from "./affine.ts";
import type { Color } from "./blend.ts";
import { type ColorStop, linearRamp, type Ramp, radialRamp, sweepRamp } from "./gradients.ts";

/** One node of a glyph's paint graph. Other nodes are named by their offset in the table. */
export type Paint =
  | { kind: "layers"; layers: number[] }
  | { kind: "solid"; color: Color }
  | { kind: "gradient"; ramp: Ramp; stops: ColorStop[]; extend: number }
  | { kind: "outline"; glyph: number; child: number }
  | { kind: "transform"; matrix: Affine; child: number }
  | { kind: "composite"; mode: number; source: number; backdrop: number };

/** An odd format from 3 to 31, other than 11, is the one before it with variations, which are left at their defaults. */
const Format = {
  layers: 1,
  solid: 2,
  linear: 4,
  radial: 6,
  sweep: 8,
  outline: 10,
  colorGlyph: 11,
  transform: 12,
  translate: 14,
  scale: 16,
  uniformScale: 20,
  rotate: 24,
  skew: 28,
  composite: 32,
} as const;
/** Added to a format from `scale` to `skew`: a centre follows its other fields. */
const AROUND_CENTRE = 2;
const Header = { glyphList: 14, layerList: 18, clipList: 22 } as const;
const FOREGROUND = 0xffff;
const F2DOT14 = 1 << 14;

/** Reads version 1 of a font's COLR table. A damaged table makes its methods throw. */
export class ColrTable {
  private readonly colr: Buffer;
  private readonly cpal: Buffer;

  constructor(colr: Buffer, cpal: Buffer) {
    this.colr = colr;
    this.cpal = cpal;
  }

  /** The first node of a glyph's graph, if it has one. */
  rootOf(glyph: number): number | undefined {
    const { colr } = this;
    const list = colr.readUInt32BE(Header.glyphList);
    for (let low = 0, high = list && colr.readUInt32BE(list); low < high; ) {
      const middle = (low + high) >>> 1;
      const record = list + 4 + 6 * middle;
      const found = colr.readUInt16BE(record);
      if (found === glyph) return list + colr.readUInt32BE(record + 2);
      if (found < glyph) low = middle + 1;
      else high = middle;
    }
    return undefined;
  }

  /** Left, bottom, right and top, in font units. */
  clipBoxOf(glyph: number): number[] | undefined {
    const { colr } = this;
    const list = colr.readUInt32BE(Header.clipList);
    for (let record = list + 5, left = list && colr.readUInt32BE(list + 1); left > 0; left--, record += 7) {
      if (glyph < colr.readUInt16BE(record) || glyph > colr.readUInt16BE(record + 2)) continue;
      return this.words(list + colr.readUIntBE(record + 4, 3) + 1, 4);
    }
    return undefined;
  }

  paintAt(at: number): Paint {
    const { colr } = this;
    const given = colr[at];
    const format = given === Format.layers || given === Format.colorGlyph ? given : given & ~1;
    const linked = (field: number) => at + colr.readUIntBE(at + field, 3);
    if (format === Format.layers) {
      const list = colr.readUInt32BE(Header.layerList);
      const first = list + 4 + 4 * colr.readUInt32BE(at + 2);
      const layers = Array.from({ length: colr[at + 1] }, (_, layer) => list + colr.readUInt32BE(first + 4 * layer));
      return { kind: "layers", layers };
    }
    if (format === Format.solid) return { kind: "solid", color: this.colorAt(at + 1) };
    if (format >= Format.linear && format <= Format.sweep) {
      const line = linked(1);
      const stops = Array.from({ length: colr.readUInt16BE(line + 1) }, (_, stop) => {
        const record = line + 3 + stop * (given === format ? 6 : 10);
        return { offset: colr.readInt16BE(record) / F2DOT14, color: this.colorAt(record + 2) };
      });
      stops.sort((one, other) => one.offset - other.offset);
      return { kind: "gradient", ramp: this.rampAt(at + 4, format), stops, extend: colr[line] };
    }
    if (format === Format.outline) return { kind: "outline", glyph: colr.readUInt16BE(at + 4), child: linked(1) };
    if (format === Format.composite) {
      return { kind: "composite", source: linked(1), mode: colr[at + 4], backdrop: linked(5) };
    }
    if (format === Format.transform) {
      const [xx, yx, xy, yy, dx, dy] = [0, 4, 8, 12, 16, 20].map(
        (field) => colr.readInt32BE(linked(4) + field) / 65536,
      );
      return { kind: "transform", matrix: [xx, yx, xy, yy, dx, dy], child: linked(1) };
    }
    if (format >= Format.translate && format < Format.composite) {
      return { kind: "transform", matrix: this.matrixAt(at + 4, format), child: linked(1) };
    }
    const root = format === Format.colorGlyph ? this.rootOf(colr.readUInt16BE(at + 1)) : undefined;
    return { kind: "layers", layers: root === undefined ? [] : [root] };
  }

  private words(at: number, count: number): number[] {
    return Array.from({ length: count }, (_, word) => this.colr.readInt16BE(at + 2 * word));
  }

  /** An entry of the first palette, and an alpha. A glyph is kept for text of any colour, so that colour is grey. */
  private colorAt(at: number): Color {
    const { colr, cpal } = this;
    const entry = colr.readUInt16BE(at);
    const record = cpal.readUInt32BE(8) + 4 * (cpal.readUInt16BE(12) + entry);
    const [blue, green, red, opacity] = entry === FOREGROUND ? [128, 128, 128, 255] : cpal.subarray(record, record + 4);
    const alpha = Math.min(1, Math.max(0, colr.readInt16BE(at + 2) / F2DOT14)) * (opacity / 255);
    return [(red / 255) * alpha, (green / 255) * alpha, (blue / 255) * alpha, alpha];
  }

  private rampAt(at: number, format: number): Ramp {
    if (format === Format.linear) return linearRamp(this.words(at, 6));
    if (format === Format.radial) {
      // The radii have no sign.
      return radialRamp(this.words(at, 6).map((word, field) => (field % 3 === 2 ? word & 0xffff : word)));
    }
    return sweepRamp(this.words(at, 4).map((word, field) => (field < 2 ? word : word / F2DOT14 + 1)));
  }

  private matrixAt(at: number, format: number): Affine {
    const kind = format & ~AROUND_CENTRE;
    const count = kind === Format.uniformScale || kind === Format.rotate ? 1 : 2;
    const fields = this.words(at, count);
    if (format === Format.translate) return translation(fields[0], fields[1]);
    const [first, second = first] = fields.map((word) => word / F2DOT14);
    const [sin, cos] = [Math.sin(first * Math.PI), Math.cos(first * Math.PI)];
    let matrix: Affine = [first, 0, 0, second, 0, 0];
    if (kind === Format.rotate) matrix = [cos, sin, -sin, cos, 0, 0];
    if (kind === Format.skew) matrix = [1, Math.tan(second * Math.PI), -sin / cos, 1, 0, 0];
    const [x, y] = format === kind ? [0, 0] : this.words(at + 2 * count, 2);
    return composed(translation(x, y), composed(matrix, translation(-x, -y)));
  }
}
