import type { CellArea } from "@urxvt-ts/api";
import { inside, outside, type Part, where } from "./areas.ts";
import type { Layout, StoredPicture } from "./picture.ts";
import type { FramePicture, Viewport } from "./ports.ts";

/** A part of a picture that is to be in a frame. */
export interface Shown extends Part {
  readonly picture: StoredPicture;
  readonly layout: Layout;
}

/** Puts parts in the order of drawing, without the cells where something else has to be seen. */
export function compose(parts: Shown[], window: CellArea, { top, overlays, showsThrough }: Viewport): FramePicture[] {
  let left = parts.flatMap((part) => inside({ ...part, row: part.row - top }, window));
  for (const overlay of overlays) left = left.flatMap((part) => outside(part, overlay));
  return left
    .flatMap((part) => (part.layout.under ? where(part, (y) => showsThrough(y, part.layout.behind)) : [part]))
    .sort((one, other) => one.layout.z - other.layout.z)
    .flatMap(({ picture: { image }, layout, ...part }) => (image ? [{ ...part, view: { ...layout, image } }] : []));
}
