import { resolve } from "node:path";
import { type Image, messageOf, type WindowRequest } from "@urxvt-ts/kernel";
import { Atom } from "../connection/atoms.ts";
import type { Connection } from "../connection/connection.ts";
import { setWords } from "../connection/properties.ts";
import { scaled } from "../fonts/bitmap.ts";

/** No task bar shows more, and every one of them fetches the whole property. */
const MAX_SIDE = 256;

export type ImageReader = (path: string) => Image;

/** Hands the picture in `iconFile` to the window manager. A file that cannot be read costs a warning. */
export function setIcon(x: Connection, window: number, request: WindowRequest, readImage: ImageReader): void {
  const { settings, env, warn } = request;
  const file = settings.text("iconFile")?.replace(/^~(?=\/)/, () => env.HOME ?? "~");
  if (!file) return;
  try {
    const image = readImage(resolve(settings.text("chdir") ?? "", file));
    setWords(x, window, x.atoms.get("_NET_WM_ICON"), Atom.CARDINAL, iconWords(image));
  } catch (error) {
    warn(`iconFile: ${messageOf(error)}`);
  }
}

/** Width, height and then the pixels, as ARGB with straight alpha. */
function iconWords(image: Image): number[] {
  const factor = Math.min(1, MAX_SIDE / Math.max(image.width, image.height));
  const { width, height, data } = scaled({ kind: "color", left: 0, top: 0, ...image }, factor);
  const words = [width, height];
  for (let at = 0; at < data.length; at += 4) {
    words.push((data[at + 3] << 24) | (data[at] << 16) | (data[at + 1] << 8) | data[at + 2]);
  }
  return words;
}
