import type { Extension, Image, PictureLayout } from "@urxvt-ts/api";
import type { Command } from "./command.ts";

/** Below this a picture is also under cells that have a background colour. */
const BEHIND_CELLS = -(2 ** 30);
const MAX_SIDE_CELLS = 2048;

type Cell = Pick<Extension, "fwidth" | "fheight">;

export interface Arrangement {
  layout: PictureLayout;
  size: { rows: number; cols: number };
}

/** How a placement shows its image. Of two with the same `z`, the image with the lower id is underneath. */
export function arrange(command: Command, image: Image, id: number, { fwidth, fheight }: Cell): Arrangement {
  const [left, top] = [Math.min(command.x, image.width), Math.min(command.y, image.height)];
  const sourceWidth = Math.min(command.w || image.width, image.width - left);
  const sourceHeight = Math.min(command.h || image.height, image.height - top);
  const isVirtual = command.U === 1;
  const [x, y] = isVirtual ? [0, 0] : [Math.min(command.X, fwidth - 1), Math.min(command.Y, fheight - 1)];
  const [cols, rows] = [command.c, command.r].map((cells) => Math.min(cells, MAX_SIDE_CELLS));
  const across = cols > 0 ? (cols * fwidth - x) / Math.max(1, sourceWidth) : undefined;
  const down = rows > 0 ? (rows * fheight - y) / Math.max(1, sourceHeight) : undefined;
  let [scaleX, scaleY] = [across ?? down ?? 1, down ?? across ?? 1];
  if (isVirtual) scaleX = scaleY = Math.min(scaleX, scaleY);
  const [width, height] = [Math.round(sourceWidth * scaleX), Math.round(sourceHeight * scaleY)];
  const covered = (pixels: number, cell: number) => Math.max(1, Math.min(Math.ceil(pixels / cell), MAX_SIDE_CELLS));
  const size = { rows: rows || covered(y + height, fheight), cols: cols || covered(x + width, fwidth) };
  const common = { source: [left, top, sourceWidth, sourceHeight] as const, width, height };
  if (!isVirtual)
    return { size, layout: { ...common, x, y, z: command.z + id / 2 ** 32, behind: command.z < BEHIND_CELLS } };
  // Placeholders keep the image's shape, and centre it.
  const centred = { x: cols && (cols * fwidth - width) / 2, y: rows && (rows * fheight - height) / 2 };
  return { size, layout: { ...common, ...centred } };
}
