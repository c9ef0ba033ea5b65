import type { Extension, Guard } from "@urxvt-ts/api";
import { causeOf } from "../files.ts";
import type { Image } from "../image.ts";
import { bytesOf, type Raster, Repeat } from "../raster/raster.ts";
import type { Img } from "../recipes/img.ts";
import type { Renderer } from "../recipes/renderer.ts";

/** An image up to this size, or not much larger than the window, goes to the X server whole. */
const MAX_WHOLE_PIXELS = 1 << 18;

export interface Showing {
  /** Covers only the text area. */
  readonly border?: boolean;
  /** At depth 32, the image's alpha becomes the window's. */
  readonly replace?: boolean;
}

type Host = Pick<
  Extension,
  "background_geometry" | "set_background" | "clr_background" | "screen_size" | "warn" | "on" | "callback"
>;

/** Makes an image the window's background, once its pixels are ready. Until then the last one stays. */
export class Presenter {
  private readonly self: Host;
  private readonly renderer: Renderer;
  private wanted: { img: Img; showing: Showing } | undefined;
  private shown: { raster: Raster; image: Image } | undefined;
  private resizes: Guard | undefined;
  private rendering = false;
  /** Counts what has reached the window, so that a slow result cannot replace a later one. */
  private turn = 0;

  constructor(self: Host, renderer: Renderer) {
    this.self = self;
    this.renderer = renderer;
  }

  show(img: Img, showing: Showing): void {
    this.wanted = { img, showing };
    this.update();
  }

  clear(): void {
    this.wanted = this.shown = undefined;
    this.turn++;
    this.self.clr_background();
  }

  private update(): void {
    const { self, renderer, wanted } = this;
    if (!wanted) return;
    const { img, showing } = wanted;
    const [, , width, height] = self.background_geometry(showing.border);
    const pixels = img.width * img.height;
    const serverRepeats = img.repeat === Repeat.tile || img.repeat === Repeat.none;
    const sendWhole = serverRepeats && pixels <= Math.max(MAX_WHOLE_PIXELS, 1.5 * width * height);
    this.resizes?.dispose();
    this.resizes = sendWhole ? undefined : self.on({ size_change: () => this.update() });

    const quick = sendWhole ? img : img.reifiedEarly({ width, height });
    const isLong = renderer.isLong(img.recipe);
    const raster = isLong ? undefined : renderer.renderNow(quick.recipe, sendWhole);
    if (raster) this.present(raster, quick, showing);
    else this.presentCostly(img, sendWhole ? img : img.reified({ width, height }), showing, isLong);
  }

  /** What is no larger than the screen is kept here whole, so that a move of the window only cuts out another part. */
  private presentCostly(img: Img, sent: Img, showing: Showing, isLong: boolean): void {
    const { renderer } = this;
    const [screenWidth, screenHeight] = this.self.screen_size;
    const kept = isLong || img.width * img.height <= screenWidth * screenHeight ? img : sent;
    const hasKept = renderer.renderNow(kept.recipe, true) !== undefined;
    const raster = hasKept && renderer.renderNow(sent.recipe, false);
    const next = hasKept ? sent : kept;
    if (raster) this.present(raster, sent, showing);
    else this.renderLater(next, next === sent ? sent : undefined, showing);
  }

  /** One at a time. Whatever is wanted by then comes next. */
  private renderLater({ recipe }: Img, shownAs: Img | undefined, showing: Showing): void {
    if (this.rendering) return;
    this.rendering = true;
    const { self, turn, wanted } = this;
    const done = (raster: Raster): void => {
      this.rendering = false;
      // Even if it is out of date: an animation that is quicker than its steps must still show.
      if (shownAs && turn === this.turn) this.present(raster, shownAs, showing);
      this.update();
    };
    const failed = (error: unknown): void => {
      this.rendering = false;
      if (this.wanted === wanted) this.wanted = undefined;
      self.warn(causeOf(error));
      this.update();
    };
    this.renderer.render(recipe, true).then(self.callback(done), self.callback(failed));
  }

  private present(raster: Raster, { x, y, repeat }: Img, showing: Showing): void {
    const { width, height } = raster;
    if (this.shown?.raster !== raster) this.shown = { raster, image: { width, height, data: bytesOf(raster) } };
    this.turn++;
    this.self.set_background(this.shown.image, {
      x,
      y,
      repeat: repeat !== Repeat.none,
      premultiplied: true,
      ...showing,
    });
  }
}
