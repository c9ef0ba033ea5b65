import { openTerminal } from "@urxvt-ts/testing";
import { expect } from "vitest";
import manifest from "../package.json" with { type: "json" };
import extension from "../src/index.ts";

export const filled = (width: number, height: number, ...rgb: number[]) => ({
  width,
  height,
  data: Buffer.alloc(width * height * 4, Buffer.of(...rgb, 255)),
});

export const xpm = (side: number, color: string) =>
  `! XPM2\n${side} ${side} 1 1\n. c ${color}\n${`${".".repeat(side)}\n`.repeat(side)}`;

/** A window of 200 by 100 pixels at 30, 40. `~/red` is a square of 20 pixels, and `~/blue` one of 10. */
export async function open(resources, wallpaper?, files = {}) {
  const t = await openTerminal({
    extensions: { background: { default: extension, manifest: manifest.urxvt as never } },
    resources: { geometry: "20x5+30+40", internalBorder: 0, ...resources },
    files: { red: xpm(20, "#c80000"), blue: xpm(10, "#0000c8"), ...files },
    prepare: (display) => Object.assign(display, { wallpaper }),
  });
  const print = (output: string) => {
    t.advance(1000);
    t.output(output);
    t.advance(1000);
  };
  const placement = () => {
    const { image, x, y, repeat } = t.window.background ?? {};
    return image && `${image.width}x${image.height} at ${x},${y}${repeat ? " tiled" : ""}`;
  };
  const pixel = (index = 0) => [...(t.window.background?.image.data.subarray(index * 4, index * 4 + 3) ?? [])];
  const shows = (expected) => expect.poll(placement, { timeout: 10_000, interval: 10 }).toBe(expected);
  return { t, print, placement, pixel, shows };
}
