import { resolve } from "node:path";
import type { Extension } from "@urxvt-ts/api";
import { ALL_FORMATS, type Format } from "../formats.ts";
import { bytesOf, rasterOf } from "../raster/raster.ts";
import { Img } from "../recipes/img.ts";
import type { Channels } from "../recipes/levels.ts";
import { Recipe } from "../recipes/recipe.ts";
import { Renderer } from "../recipes/renderer.ts";
import { Presenter } from "./presenter.ts";

/** Where one terminal's images come from, and where they go. It ends with its extension. */
export class Studio {
  readonly presenter: Presenter;
  private readonly self: Extension;
  private readonly renderer = new Renderer();
  private wallpaper: Recipe | undefined;

  constructor(self: Extension) {
    this.self = self;
    this.presenter = new Presenter(self, this.renderer);
    self.own(() => this.renderer.close());
  }

  /** A relative path counts from the terminal's first directory. */
  load(path: string, formats: readonly Format[] = ALL_FORMATS): Img {
    const expanded = path.replace(/^~(?=\/)/, () => this.self.env.HOME ?? "~");
    return new Img(this.renderer.open(resolve(this.self.resource("chdir") ?? "", expanded), formats));
  }

  root(): Img {
    const image = this.self.new_img_from_root();
    const last = this.wallpaper?.pixels;
    // Wallpaper setters change two properties, and some set the same picture again and again.
    const same = image && last?.width === image.width && Buffer.compare(bytesOf(last), image.data) === 0;
    if (!same) this.wallpaper = image && Recipe.ofPixels(rasterOf(image), true);
    if (!this.wallpaper) throw new Error("the desktop has no wallpaper (_XROOTPMAP_ID) to show");
    return new Img(this.wallpaper);
  }

  /** Takes an X colour, or one, three or four components. */
  color(given: string | readonly number[]): Channels {
    if (typeof given !== "string") {
      if (![1, 3, 4].includes(given.length)) throw new RangeError("a colour has 1, 3 or 4 components");
      const [red, green = red, blue = red, alpha = 1] = given;
      return [red, green, blue, alpha];
    }
    const color = this.self.parse_color(given);
    if (!color) throw new Error(`unknown colour ${JSON.stringify(given.slice(0, 80))}`);
    const { r, g, b, a } = color;
    // urxvt's colours pass through 16 premultiplied bits, and lose a little there.
    const share = (value: number): number =>
      (a && Math.floor((Math.floor((value * a) / 0xffff) * 0xffff) / a)) / 0xffff;
    return [share(r), share(g), share(b), a / 0xffff];
  }
}
