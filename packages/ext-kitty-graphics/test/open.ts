import { openTerminal } from "@urxvt-ts/testing";
import { urxvt as manifest } from "../package.json";
import kitty from "../src/index.ts";

export const [RED, GREEN, BLUE] = ["ff0000ff", "00ff00ff", "0000ffff"];

/** A string is pixels in hex. */
export function apc(keys, data: string | Buffer = "") {
  return `\x1b_G${keys};${(typeof data === "string" ? Buffer.from(data, "hex") : data).toString("base64")}\x1b\\`;
}

/** An image of one pixel. */
export const pixel = (keys, color = RED) => apc(`s=1,v=1,${keys}`, color);

/** Cells are 10 by 20 pixels. `send` gives the answers, without their frame and the text of errors. */
export async function open(resources = {}) {
  const t = await openTerminal({ cols: 20, rows: 8, resources, extensions: { kitty: { default: kitty, manifest } } });
  async function send(...output) {
    await t.outputAndWait(output.join(""));
    return Array.from(t.sent().matchAll(/_G([^:\x1b]*)/g), ([, answer]) => answer);
  }
  const colorIn = (row, col) => t.pictureColor(col * 10 + 5, row * 20 + 10);
  return { t, send, colorIn };
}
