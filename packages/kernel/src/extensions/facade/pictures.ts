import type { PictureCalls } from "@urxvt-ts/api";
import { type PictureMemory, Pictures } from "@urxvt-ts/placements";
import { marksOn } from "../../terminal/frames/pictures.ts";
import { type Calls, type Context, contextOf, type Facade, hold, ownerOf, terminalOf } from "./context.ts";

export type Uses = Context<"screen" | "frames" | "output" | "pictures"> & { pictureMemory: PictureMemory };

const INDEX = "\x1bD";

export const pictureCalls: Calls<PictureCalls, Uses> = {
  new_picture(image) {
    const picture = picturesOf(this).create(image, () => guard.dispose());
    const guard = hold(this, picture.dispose);
    return picture;
  },
  draw_pictures(draw, character) {
    const { frames } = terminalOf(this);
    const owner = ownerOf(this);
    const remove = picturesOf(this).addSource(draw, character, (work) => owner.run("draw_pictures", work));
    frames.invalidate();
    return hold(this, () => remove() && frames.invalidate());
  },
};

/** A terminal has no `Pictures` until one is asked for. */
function picturesOf(facade: Facade<Uses>): Pictures {
  const { terminal, pictureMemory } = contextOf(facade);
  terminal.pictures ??= new Pictures({
    screen: terminal.screen,
    marks: marksOn(terminal.screen),
    memory: pictureMemory,
    cell: () => terminal.window.geometry,
    feed: (lines) => terminal.output.inject(INDEX.repeat(lines)),
    redraw: () => terminal.frames.request(),
  });
  terminal.screen.observer = terminal.pictures.anchors;
  return terminal.pictures;
}
