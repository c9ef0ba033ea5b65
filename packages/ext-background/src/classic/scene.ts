import { type Background, type Channels, type Img, Repeat, shading, tinting } from "@urxvt-ts/images/background";
import { DEFAULT_LAYOUT, isPushedAway, type Layout } from "./layout.ts";

const MAX_SIDE = 16384;
const MAX_SCALED_PIXELS = 1 << 24;
const HALF_STRENGTH: Channels = [1, 1, 1, 0x8000 / 0xffff];

/** The background that the older resources and OSC 20 describe. */
export class Scene {
  picture: Img | undefined;
  layout: Layout = DEFAULT_LAYOUT;
  transparent = false;
  tint: Channels | undefined;
  /** From -1 to 1. */
  shade = 0;
  blur: readonly [across: number, down: number] = [0, 0];

  layers(background: Background): Img[] {
    const picture = this.picture && !isPushedAway(this.layout) ? this.placed(this.picture, background) : undefined;
    const wallpaper = this.transparent ? this.wallpaper(background) : undefined;
    if (!picture || !wallpaper) return [picture ?? wallpaper ?? []].flat();
    return [wallpaper.reified(background.area("size")).drawn(picture.levelled(tinting(HALF_STRENGTH)))];
  }

  private wallpaper(background: Background): Img | undefined {
    let img: Img;
    try {
      img = background.root().blurred(...this.blur);
    } catch (error) {
      if (!this.picture) throw error;
      return undefined;
    }
    if (this.tint) img = img.levelled(tinting(this.tint));
    if (this.shade) img = img.levelled(shading(this.shade));
    const { x, y } = background.area("position");
    return img.moved(-x, -y);
  }

  private placed(picture: Img, background: Background): Img {
    const { align, tile, rootAlign, offset } = this.layout;
    const area = background.area("size");
    const img = this.scaled(picture, area).repeated(tile ? Repeat.tile : Repeat.none);
    if (offset) {
      const [textX, textY] = background.self.background_geometry(true);
      return img.moved(textX - area.x - offset[0], textY - area.y - offset[1]);
    }
    if (!rootAlign)
      return img.moved(((area.width - img.width) * align[0]) / 100, ((area.height - img.height) * align[1]) / 100);
    const { x, y } = background.area("position");
    return img.moved(-x, -y);
  }

  private scaled(picture: Img, area: { width: number; height: number }): Img {
    const { scale, keepAspect } = this.layout;
    if (scale.includes(0)) return picture;
    let [width, height] = [(area.width * scale[0]) / 100, (area.height * scale[1]) / 100];
    if (keepAspect) {
      const factor = Math.min(width / picture.width, height / picture.height);
      [width, height] = [picture.width * factor, picture.height * factor];
    }
    const shrink = Math.min(
      1,
      Math.sqrt(MAX_SCALED_PIXELS / (width * height)),
      (MAX_SIDE - 1) / Math.max(width, height),
    );
    return picture.scaled(Math.max(1, width * shrink), Math.max(1, height * shrink));
  }
}
