import { type Argb, BLACK, WHITE } from "./argb.ts";
import type { Canvas, Sprite } from "./canvas.ts";
import { ColorBatches, END } from "./color-batches.ts";
import { COLORED, type GlyphCache, OVERHANGS, WIDE } from "./glyph-cache.ts";
import type { GlyphSets } from "./glyph-sets.ts";
import { putImage } from "./pixel-format.ts";
import { blueAlpha, Operator, type Render, RenderRequest, redGreen } from "./render.ts";
import { Opcode, pair } from "./wire.ts";

/** Every server takes requests of this size. */
const REQUEST_WORDS = 4096;
const MAX_GLYPHS_IN_RUN = 254;

/** Draws with RENDER: one request for all the rectangles of a colour, and one for all its glyphs. */
export class RenderCanvas implements Canvas {
  readonly glyphs: GlyphCache<GlyphSets>;
  private readonly render: Render;
  private readonly picture: number;
  /** Names each colour's source picture in turn. */
  private readonly ink: number;
  private readonly fills = new ColorBatches();
  private readonly layers = [new ColorBatches(), new ColorBatches(), new ColorBatches()];
  private readonly colorGlyphs = new ColorBatches();
  /** The fields of a Composite request for each sprite that is to be drawn. */
  private readonly sprites = { under: [] as number[][], over: [] as number[][] };
  private overhangs = false;

  constructor(render: Render, glyphs: GlyphCache<GlyphSets>, pixmap: number, format: number) {
    this.render = render;
    this.glyphs = glyphs;
    this.picture = render.createPicture(pixmap, format);
    this.ink = render.wire.allocateId();
  }

  fill(color: Argb, x: number, y: number, width: number, height: number): void {
    this.fills.add(color, pair(x, y), pair(width, height));
  }

  glyph(layer: number, id: number, color: Argb, x: number, y: number): void {
    if (id & OVERHANGS) this.overhangs = true;
    if (id & COLORED) this.colorGlyphs.add(WHITE, id, pair(x, y));
    this.layers[layer].add(id & COLORED ? BLACK : color, id, pair(x, y));
  }

  sprite(pixels: Int32Array, width: number, height: number): Sprite {
    const { render, sprites } = this;
    const { wire } = render;
    const pixmap = wire.createPixmap(32, width, height);
    const gc = wire.createGc(pixmap);
    putImage(wire, { drawable: pixmap, gc, depth: 32 }, { x: 0, y: 0, width, height }, pixels);
    wire.free(Opcode.FreeGC, 0, gc);
    const picture = render.createPicture(pixmap, render.argbFormat);
    // The picture keeps its pixmap alive.
    wire.free(Opcode.FreePixmap, 0, pixmap);
    return {
      draw: (under, from, x, y, count) =>
        void sprites[under ? "under" : "over"].push([
          picture,
          0,
          this.picture,
          from,
          0,
          pair(x, y),
          pair(count, height),
        ]),
      dispose: () => render.freePicture(picture),
    };
  }

  finish(): void {
    const { masks, colors } = this.glyphs.store;
    const [text, lines, cursor] = this.layers;
    this.sendFills();
    this.sendSprites(this.sprites.under);
    this.sendGlyphs(text, masks, Operator.over);
    this.overhangs = false;
    this.sendGlyphs(this.colorGlyphs, colors, Operator.add);
    this.sendGlyphs(lines, masks, Operator.over);
    this.sendSprites(this.sprites.over);
    this.sendGlyphs(cursor, masks, Operator.over);
  }

  dispose(): void {
    this.render.freePicture(this.picture);
    this.render.wire.connection.ids.free(this.ink);
  }

  private sendSprites(queue: number[][]): void {
    if (queue.length === 0) return;
    for (const fields of queue.splice(0)) this.render.send(RenderRequest.Composite, Operator.over, ...fields);
  }

  private sendFills(): void {
    const { wire, opcode } = this.render;
    const { words } = wire;
    const { colors, firsts, items } = this.fills;
    for (let batch = 0; batch < colors.length; batch++) {
      for (let item = firsts[batch]; item !== END; ) {
        let at = wire.begin(opcode, RenderRequest.FillRectangles, REQUEST_WORDS);
        const limit = at + REQUEST_WORDS - 3;
        words[at++] = Operator.source;
        words[at++] = this.picture;
        words[at++] = redGreen(colors[batch]);
        words[at++] = blueAlpha(colors[batch]);
        for (; item !== END && at < limit; item = items[item + 2]) {
          words[at++] = items[item];
          words[at++] = items[item + 1];
        }
        wire.end(at);
      }
    }
    this.fills.clear();
  }

  private sendGlyphs(batches: ColorBatches, set: number, operator: number): void {
    const { wire, opcode } = this.render;
    const { colors, firsts, items } = batches;
    // Where glyphs of two colours overlap, which is on top must not depend on what else is being repainted.
    const order = this.overhangs ? [...colors.keys()].sort((one, other) => colors[one] - colors[other]) : undefined;
    for (let index = 0; index < colors.length; index++) {
      const batch = order ? order[index] : index;
      wire.send(opcode, RenderRequest.CreateSolidFill, this.ink, redGreen(colors[batch]), blueAlpha(colors[batch]));
      for (let item = firsts[batch]; item !== END; ) item = this.sendRuns(items, item, set, operator);
      wire.send(opcode, RenderRequest.FreePicture, this.ink);
    }
    batches.clear();
  }

  /** Sends as many glyphs as one request holds, and gives the first that it left. */
  private sendRuns(items: Int32Array, first: number, set: number, operator: number): number {
    const { wire, opcode } = this.render;
    const { words } = wire;
    const { width } = this.glyphs.cell;
    let at = wire.begin(opcode, RenderRequest.CompositeGlyphs32, REQUEST_WORDS);
    const limit = at + REQUEST_WORDS - 4;
    words[at++] = operator;
    words[at++] = this.ink;
    words[at++] = this.picture;
    words[at++] = 0;
    words[at++] = set;
    words[at++] = 0;
    let run = END;
    let penX = 0;
    let penY = 0;
    let item = first;
    for (; item !== END && at < limit; item = items[item + 2]) {
      const id = items[item];
      const x = items[item + 1] & 0xffff;
      const y = items[item + 1] >>> 16;
      if (run === END || x !== penX || y !== penY || words[run] === MAX_GLYPHS_IN_RUN) {
        run = at;
        words[at++] = 0;
        words[at++] = pair(x - penX, y - penY);
      }
      words[run]++;
      words[at++] = id;
      penX = x + (id & WIDE ? 2 * width : width);
      penY = y;
    }
    wire.end(at);
    return item;
  }
}
