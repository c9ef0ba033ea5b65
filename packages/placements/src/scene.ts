import type { CellArea } from "@urxvt-ts/api";
import { inside, outside, type Part, where } from "./areas.ts";
import type { Layout, StoredPicture } from "./picture.ts";
import type { FramePicture, Viewport } from "./ports.ts";

/** Pictures may cover the window this many times over. Those further down are left out. */
const MAX_LAYERS = 8;

/** A part of a picture that is to be in a frame. */
export interface Shown extends Part {
  readonly picture: StoredPicture;
  readonly layout: Layout;
}

/** Puts parts in the order of drawing, without the cells where something else has to be seen. */
export function compose(parts: Shown[], window: CellArea, { top, overlays, showsThrough }: Viewport): FramePicture[] {
  const sorted = parts.toSorted((one, other) => one.layout.z - other.layout.z);
  let left: Shown[] = [];
  let room = MAX_LAYERS * window.rows * window.cols;
  for (let index = sorted.length - 1; index >= 0 && room > 0; index--) {
    for (const part of inside(sorted[index], { ...window, row: top })) {
      left.push({ ...part, row: part.row - top });
      room -= part.rows * part.cols;
    }
  }
  left.reverse();
  for (const overlay of overlays) left = left.flatMap((part) => outside(part, overlay));
  return left
    .flatMap((part) => (part.layout.under ? where(part, (y) => showsThrough(y, part.layout.behind)) : [part]))
    .flatMap(({ picture: { image }, layout, ...part }) => (image ? [{ ...part, view: { ...layout, image } }] : []));
}
