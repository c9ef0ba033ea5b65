import type { Extension, Image } from "@urxvt-ts/api";
import { DEFAULT_LAYOUT, type Layout, type Pair, place } from "./layout.ts";
import { blended, blurred, type Placed, resized, tinted } from "./pixels.ts";

/** Remembers the last result of a slow step, for as long as its inputs stay the same. */
function lastResult<Result>(): (inputs: unknown[], make: () => Result) => Result {
  let last: { inputs: unknown[]; result: Result } | undefined;
  return (inputs, make) => {
    if (!last?.inputs.every((input, index) => input === inputs[index])) last = { inputs, result: make() };
    return last.result;
  };
}

/** What the background should be, and the steps that make it. */
export class Scene {
  file: string | undefined;
  layout: Layout = DEFAULT_LAYOUT;
  transparent = false;
  textOnly = false;
  tint: readonly number[] = [1, 1, 1];
  shading = 100;
  blur: Pair = [0, 0];
  /** Raised when the file or the wallpaper must be read again. */
  fileVersion = 0;
  wallpaperVersion = 0;

  private readonly self: Extension;
  private readonly loaded = lastResult<Image | undefined>();
  private readonly scaled = lastResult<Image>();
  private readonly fetched = lastResult<Image | undefined>();
  private readonly colored = lastResult<Image>();
  private readonly mixed = lastResult<Image>();
  private readonly shown = lastResult<void>();
  private picture: Image | undefined;

  constructor(self: Extension) {
    this.self = self;
  }

  show(): void {
    const { self, textOnly } = this;
    const [x, y, width, height] = self.background_geometry(textOnly);
    const picture = this.placedPicture([width, height], [x, y]);
    const wallpaper = this.placedWallpaper([x, y]);
    let result = picture ?? wallpaper;
    if (picture && wallpaper) {
      const inputs = [picture.image, ...picture.position, picture.repeat, wallpaper.image, x, y, width, height];
      const image = this.mixed(inputs, () => blended([width, height], wallpaper, picture));
      result = { image, position: [0, 0], repeat: false };
    }
    const { image, position: [left, top] = [], repeat } = result ?? {};
    this.shown([image, left, top, repeat], () => {
      if (image) self.set_background(image, { x: left, y: top, repeat, border: textOnly });
      else self.clr_background();
    });
  }

  private placedPicture(area: Pair, corner: Pair): Placed | undefined {
    const { layout } = this;
    const picture = this.loaded([this.file, this.fileVersion], () => this.load());
    this.picture = picture;
    if (!picture) return undefined;
    const [textX, textY] = this.self.background_geometry(true);
    const { size, position } = place(layout, [picture.width, picture.height], area, corner, [textX, textY]);
    return {
      image: this.scaled([picture, ...size], () => resized(picture, size)),
      position,
      repeat: layout.tile ?? false,
    };
  }

  /** A file that cannot be read leaves the last picture in place. */
  private load(): Image | undefined {
    try {
      return this.file === undefined ? undefined : this.self.new_img_from_file(this.file);
    } catch (error) {
      this.self.warn(error instanceof Error ? error.message : String(error));
      return this.picture;
    }
  }

  private placedWallpaper([x, y]: Pair): Placed | undefined {
    if (!this.transparent) return undefined;
    const wallpaper = this.fetched([this.wallpaperVersion], () => {
      const image = this.self.new_img_from_root();
      if (!image) this.self.warn("transparent: the desktop has no wallpaper (_XROOTPMAP_ID) to show");
      return image && blurred(image, this.blur);
    });
    if (!wallpaper) return undefined;
    const image = this.colored([wallpaper, ...this.tint], () => tinted(wallpaper, this.tint, this.shading));
    return { image, position: [-x, -y], repeat: true };
  }
}
