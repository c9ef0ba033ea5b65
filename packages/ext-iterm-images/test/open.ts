import { openTerminal } from "@urxvt-ts/testing";
import sharp from "sharp";
import { urxvt as manifest } from "../package.json";
import iterm from "../src/index.ts";

/** Cells are 10 by 20 pixels. */
export const open = () => openTerminal({ cols: 20, rows: 10, extensions: { iterm: { default: iterm, manifest } } });

export const osc = (text) => `\x1b]1337;${text}\x07`;

/** A red image, in base64. */
export async function file(width, height, format: "png" | "jpeg" | "webp" | "gif" = "png") {
  const image = sharp({ create: { width, height, channels: 3, background: "red" } });
  return (await image.toFormat(format).toBuffer()).toString("base64");
}
