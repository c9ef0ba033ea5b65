import type { Picture, PictureCalls, Tile } from "@urxvt-ts/api";
import type { PictureMemory } from "../../pictures/memory.ts";
import { layOut, StoredPicture } from "../../pictures/picture.ts";
import { Pictures } from "../../pictures/pictures.ts";
import type { Shown } from "../../pictures/scene.ts";
import { type Calls, type Context, contextOf, type Facade, hold, integer, ownerOf, terminalOf } from "./context.ts";

export type Uses = Context<"screen" | "frames" | "output" | "pictures"> & { pictureMemory: PictureMemory };

const STORED = Symbol("stored picture");
const INDEX = "\x1bD";

type Handle = Picture & { [STORED]?: StoredPicture };

export const pictureCalls: Calls<PictureCalls, Uses> = {
  new_picture(image): Handle {
    const pictures = picturesOf(this);
    const stored = new StoredPicture(pictures, image);
    stored.onEnd = hold(this, () => stored.dispose()).dispose;
    return {
      [STORED]: stored,
      get ended() {
        return stored.frames.length === 0;
      },
      get visible() {
        return stored.visible;
      },
      get frames() {
        return stored.frames;
      },
      set_frames: (frames) => stored.image && stored.setFrames(frames),
      show_frame: (index) => stored.show(Math.max(0, integer(index, "the frame"))),
      place(options = {}) {
        const at = options.at?.map((value) => integer(value, "a picture's row or column")) as typeof options.at;
        const placed = pictures.place(stored, { ...options, at });
        return {
          get ended() {
            return placed.ended;
          },
          get area() {
            return placed.area;
          },
          get whole() {
            return placed.whole;
          },
          dispose: () => placed.dispose(),
        };
      },
      dispose: () => stored.dispose(),
    };
  },

  draw_pictures(draw, character) {
    const { sources } = picturesOf(this);
    const { frames, window } = terminalOf(this);
    const toShown = (tile: Tile): Shown[] => {
      const picture = (tile.picture as Handle)[STORED];
      if (!picture?.image) return [];
      const numbers = [tile.row, tile.col, tile.rows, tile.cols, ...(tile.from ?? [0, 0])];
      const [row, col, rows, cols, fromRow, fromCol] = numbers.map((value) => integer(value, "a tile's place"));
      return [
        { row, col, rows, cols, fromRow, fromCol, picture, layout: layOut(tile, picture.image, window.geometry) },
      ];
    };
    const ask = ownerOf(this).wrap("draw_pictures", (...runs: Parameters<typeof draw>) =>
      draw(...runs).flatMap(toShown),
    );
    const source = { code: character?.codePointAt(0), draw: (...runs: Parameters<typeof draw>) => ask(...runs) ?? [] };
    sources.add(source);
    frames.invalidate();
    return hold(this, () => sources.delete(source) && frames.invalidate());
  },
};

/** A terminal has no `Pictures` until one is asked for. */
function picturesOf(facade: Facade<Uses>): Pictures {
  const { terminal, pictureMemory } = contextOf(facade);
  terminal.pictures ??= new Pictures({
    screen: terminal.screen,
    memory: pictureMemory,
    cell: () => terminal.window.geometry,
    feed: (lines) => terminal.output.inject(INDEX.repeat(lines)),
    redraw: () => terminal.frames.request(),
  });
  return terminal.pictures;
}
