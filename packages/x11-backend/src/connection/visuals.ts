import type { Visual } from "./x11-package.ts";

// The layout of the server's first message.
const SUCCESS = 1;
const FIXED_BYTES = 40;
const FORMAT_BYTES = 8;
const SCREEN_BYTES = 40;
const DEPTH_BYTES = 8;
const VISUAL_BYTES = 24;

export interface DepthVisual {
  depth: number;
  visual: Visual;
}

/**
 * Takes all but each root's visual out of the server's first message. There are hundreds, which the `x11` package reads
 * in quadratic time, and few windows want one. `visualsOf` reads them all.
 */
export function splitOffVisuals(message: Buffer): { rest: Buffer; visualsOf(screen: number): DepthVisual[] } {
  const lists: { screen: number; depth: number; start: number; end: number }[] = [];
  const visualsOf = (screen: number) =>
    lists
      .filter((list) => list.screen === screen)
      .flatMap(({ depth, start, end }) =>
        Array.from({ length: (end - start) / VISUAL_BYTES }, (_, index) => ({
          depth,
          visual: readVisual(message, start + index * VISUAL_BYTES),
        })),
      );
  if (message[0] !== SUCCESS) return { rest: message, visualsOf };

  let at = FIXED_BYTES + ((message.readUInt16LE(24) + 3) & ~3) + message[29] * FORMAT_BYTES;
  const parts = [message.subarray(0, at)];
  for (let screen = 0; screen < message[28]; screen++) {
    const header = Buffer.from(message.subarray(at, at + SCREEN_BYTES));
    const rootVisual = header.readUInt32LE(32);
    parts.push(header);
    at += SCREEN_BYTES;
    for (let depths = header[39]; depths > 0; depths--) {
      const start = at + DEPTH_BYTES;
      const list = { screen, depth: message[at], start, end: start + message.readUInt16LE(at + 2) * VISUAL_BYTES };
      lists.push(list);
      let root = list.depth === header[38] ? start : list.end;
      while (root < list.end && message.readUInt32LE(root) !== rootVisual) root += VISUAL_BYTES;
      if (root < list.end)
        parts.push(Buffer.of(list.depth, 0, 1, 0, 0, 0, 0, 0), message.subarray(root, root + VISUAL_BYTES));
      at = list.end;
    }
    header[39] = 1;
  }
  const rest = Buffer.concat(parts);
  rest.writeUInt16LE((rest.length - 8) / 4, 6);
  return { rest, visualsOf };
}

function readVisual(message: Buffer, at: number): Visual {
  const [vid, red_mask, green_mask, blue_mask] = [0, 8, 12, 16].map((field) => message.readUInt32LE(at + field));
  return { vid, class: message[at + 4], red_mask, green_mask, blue_mask };
}
