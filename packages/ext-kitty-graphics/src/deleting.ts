import type { CellArea, Extension } from "@urxvt-ts/api";
import { deleteFrame } from "./animation.ts";
import type { Command } from "./command.ts";
import { isVirtual, type Put, type Store, type StoredImage } from "./store.ts";

/** A capital letter also frees the images that are left with no placement. */
export function deleteBy(command: Command, store: Store, self: Extension): void {
  const what = command.d.toLowerCase();
  const frees = what !== command.d;
  if (what === "f") {
    const image = store.named(command);
    if (image && image.picture.frames.length > 1) deleteFrame(image, command);
    else if (frees) image?.picture.dispose();
    return;
  }
  const images = namedImages(what, command, store);
  const isNamed = (put: Put) => what === "r" || command.p === 0 || put.command.p === command.p;
  const puts = images
    ? images.flatMap((image) => store.allPuts(image).filter(isNamed))
    : store.allPuts().filter((put) => !isVirtual(put) && isHit(what, command, put, store.areaOf(put), self));
  for (const put of puts) store.removePut(put);
  for (const put of store.relative) store.isAlive(put);
  const left = new Set([...(images ?? []), ...puts.map(({ image }) => image)]);
  for (const image of frees ? left : []) if (!store.findPut(image, 0)) image.picture.dispose();
  self.want_refresh();
}

/** Undefined if the command goes by position. */
function namedImages(what: string, command: Command, store: Store): StoredImage[] | undefined {
  if (what === "r") return store.allImages().filter(({ id }) => id >= command.x && id <= command.y);
  if (what !== "i" && what !== "n") return undefined;
  return [what === "i" ? store.byId(command.i) : store.named({ ...command, i: 0 })].filter(
    (image) => image !== undefined,
  );
}

function isHit(what: string, { x, y, z }: Command, put: Put, area: CellArea | undefined, self: Extension): boolean {
  const inLayer = put.command.z === z;
  if (what === "z") return inLayer;
  if (!area) return false;
  const [row, col] = what === "c" ? self.screen_cur() : [y - 1, x - 1];
  const inRow = row >= area.row && row < area.row + area.rows;
  const inCol = col >= area.col && col < area.col + area.cols;
  const atCell = inRow && inCol;
  const hits: Record<string, boolean> = {
    a: area.row + area.rows > 0,
    c: atCell,
    p: atCell,
    q: atCell && inLayer,
    x: inCol,
    y: inRow,
  };
  return hits[what] ?? false;
}
