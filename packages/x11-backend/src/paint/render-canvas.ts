import type { Canvas, Sprite } from "./canvas.ts";
import * as at from "./core/layout.ts";
import type { CoreRunner } from "./core-runner.ts";
import type { GlyphCache } from "./glyph-cache.ts";
import type { GlyphSets } from "./glyph-sets.ts";
import { putImage } from "./pixel-format.ts";
import { Operator, type Render, RenderRequest } from "./render.ts";
import { Opcode, pair } from "./wire.ts";

/** Has the core draw with RENDER, and puts pictures between its layers. */
export class RenderCanvas implements Canvas {
  readonly glyphs: GlyphCache<GlyphSets>;
  private readonly render: Render;
  private readonly picture: number;
  private readonly ink: number;
  /** The fields of a Composite request for each sprite that is to be drawn. */
  private readonly sprites = { under: [] as number[][], over: [] as number[][] };

  constructor(render: Render, glyphs: GlyphCache<GlyphSets>, pixmap: number, format: number) {
    this.render = render;
    this.glyphs = glyphs;
    this.picture = render.createPicture(pixmap, format);
    this.ink = render.wire.allocateId();
  }

  introduce(words: Int32Array): void {
    words[at.RENDER_OPCODE] = this.render.opcode;
    words[at.PICTURE] = this.picture;
    words[at.INK_PICTURE] = this.ink;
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

  finish(runner: CoreRunner): void {
    const { under, over } = this.sprites;
    const { masks, colors } = this.glyphs.store;
    const { core } = runner;
    if (under.length + over.length === 0) {
      core.sendLayers(0, at.LAYERS, masks, colors);
      return;
    }
    core.sendLayers(0, at.TEXT_LAYER, masks, colors);
    this.sendSprites(runner, under);
    core.sendLayers(at.TEXT_LAYER, at.CURSOR_LAYER, masks, colors);
    this.sendSprites(runner, over);
    core.sendLayers(at.CURSOR_LAYER, at.LAYERS, masks, colors);
  }

  dispose(): void {
    this.render.freePicture(this.picture);
    this.render.wire.connection.ids.free(this.ink);
  }

  private sendSprites(runner: CoreRunner, queue: number[][]): void {
    runner.flush();
    for (const fields of queue.splice(0)) this.render.send(RenderRequest.Composite, Operator.over, ...fields);
  }
}
