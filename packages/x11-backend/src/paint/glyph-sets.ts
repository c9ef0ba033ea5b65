import { asCoverage, type Bitmap, bytesPerPixel, scaled } from "../fonts/bitmap.ts";
import type { GlyphStore } from "./glyph-cache.ts";
import { type Render, RenderRequest } from "./render.ts";
import { pair, wordsFor } from "./wire.ts";

const ADD_GLYPH_WORDS = 7;

/**
 * Glyphs on the server. RENDER only uses glyphs as masks, so a colour glyph is two of them: its silhouette, drawn in
 * black like any text, and its colours, added on top.
 */
export class GlyphSets implements GlyphStore {
  /** 0 until the first glyph. */
  masks = 0;
  colors = 0;
  private readonly render: Render;
  private readonly maskKind: "grey" | "subpixel";

  constructor(render: Render, subpixel: boolean) {
    this.render = render;
    this.maskKind = subpixel ? "subpixel" : "grey";
  }

  add(id: number, given: Bitmap, advance: number): void {
    const { argbFormat, alphaFormat } = this.render;
    const isColor = given.kind === "color";
    const bitmap = this.withinOneRequest(given, isColor || this.maskKind === "subpixel" ? 4 : 1);
    this.masks ||= this.createSet(this.maskKind === "grey" ? alphaFormat : argbFormat);
    this.upload(this.masks, id, asCoverage(bitmap, this.maskKind), advance);
    if (!isColor) return;
    this.colors ||= this.createSet(argbFormat);
    const withoutAlpha = bitmap.data.map((byte, index) => (index % 4 === 3 ? 0 : byte));
    this.upload(this.colors, id, { ...bitmap, data: withoutAlpha }, advance);
  }

  clear(): void {
    const { wire, opcode } = this.render;
    for (const set of [this.masks, this.colors]) if (set) wire.free(opcode, RenderRequest.FreeGlyphSet, set);
    this.masks = this.colors = 0;
  }

  private createSet(format: number): number {
    const set = this.render.wire.allocateId();
    this.render.send(RenderRequest.CreateGlyphSet, set, format);
    return set;
  }

  private withinOneRequest(bitmap: Bitmap, size: number): Bitmap {
    const share =
      (this.render.wire.maxRequestWords - ADD_GLYPH_WORDS) / (wordsFor(bitmap.width * size) * bitmap.height);
    return share >= 1 ? bitmap : this.withinOneRequest(scaled(bitmap, Math.sqrt(share) * 0.98), size);
  }

  private upload(set: number, id: number, { kind, left, top, width, height, data }: Bitmap, advance: number): void {
    const { wire, opcode } = this.render;
    const rowBytes = width * bytesPerPixel(kind);
    const stride = wordsFor(rowBytes);
    let at = wire.begin(opcode, RenderRequest.AddGlyphs, ADD_GLYPH_WORDS + stride * height);
    for (const field of [set, 1, id, pair(width, height), pair(-left, -top), advance]) wire.words[at++] = field;
    const start = at;
    // The rows come in one piece, and are then moved apart to whole words, the last first.
    wire.bytes.set(data, start * 4);
    for (let y = height - 1; y > 0 && rowBytes % 4 !== 0; y--) {
      wire.bytes.copyWithin((start + y * stride) * 4, start * 4 + y * rowBytes, start * 4 + (y + 1) * rowBytes);
    }
    at += stride * height;
    if (kind !== "grey" && wire.connection.setup.image_byte_order) wire.bytes.subarray(start * 4, at * 4).swap32();
    wire.end(at);
  }
}
