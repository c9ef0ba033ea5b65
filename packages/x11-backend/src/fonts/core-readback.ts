import { GcField, ImageFormat, Opcode, pair, REPLY_DATA, type Wire } from "../paint/wire.ts";
import { type Bitmap, type Box, blankBitmap } from "./bitmap.ts";

/** Glyphs are drawn one below the other, on pixmaps of at most this height. */
const MAX_SHEET_HEIGHT = 16384;

export interface CoreGlyph {
  /** In the font's own encoding. */
  readonly index: number;
  readonly box: Box;
}

/** Has the server draw glyphs of one of its fonts, and fetches them in one round trip. Leaves out any that it refuses. */
export function readGlyphs(wire: Wire, font: number, glyphs: readonly CoreGlyph[]): Map<number, Bitmap> {
  const sheets: CoreGlyph[][] = [];
  let room = 0;
  for (const glyph of glyphs) {
    if (glyph.box.height > room) {
      sheets.push([]);
      room = MAX_SHEET_HEIGHT;
    }
    sheets[sheets.length - 1].push(glyph);
    room -= glyph.box.height;
  }
  return new Map(sheets.map((sheet) => requestSheet(wire, font, sheet)).flatMap((receive) => receive()));
}

function requestSheet(wire: Wire, font: number, glyphs: readonly CoreGlyph[]): () => [number, Bitmap][] {
  const width = glyphs.reduce((widest, { box }) => Math.max(widest, box.width), 1);
  const height = glyphs.reduce((sum, { box }) => sum + box.height, 0);
  const pixmap = wire.createPixmap(1, width, height);
  const gc = wire.allocateId();
  wire.send(Opcode.CreateGC, 0, gc, pixmap, GcField.foreground | GcField.font, 0, font);
  wire.send(Opcode.PolyFillRectangle, 0, pixmap, gc, 0, pair(width, height));
  wire.send(Opcode.ChangeGC, 0, gc, GcField.foreground, 1);
  let y = 0;
  for (const { index, box } of glyphs) {
    // One text item: a length of 1, no offset, and the index with its high byte first.
    const item = 1 | ((index >> 8) << 16) | ((index & 0xff) << 24);
    wire.send(Opcode.PolyText16, 0, pixmap, gc, pair(-box.left, y - box.top), item);
    y += box.height;
  }
  const pending = wire.askLater(Opcode.GetImage, ImageFormat.planes, pixmap, 0, pair(width, height), 1);
  wire.free(Opcode.FreeGC, 0, gc);
  wire.free(Opcode.FreePixmap, 0, pixmap);

  return () => {
    const reply = pending();
    if (!reply) return [];
    const stride = Math.floor((reply.length - REPLY_DATA) / height);
    const flip = wire.connection.setup.bitmap_bit_order ? 7 : 0;
    let row = REPLY_DATA;
    return glyphs.map(({ index, box }) => {
      const bitmap = blankBitmap("grey", box);
      for (let at = 0; at < bitmap.data.length; row += stride) {
        for (let x = 0; x < box.width; x++)
          bitmap.data[at++] = (reply[row + (x >> 3)] >> ((x & 7) ^ flip)) & 1 ? 255 : 0;
      }
      return [index, bitmap];
    });
  };
}
