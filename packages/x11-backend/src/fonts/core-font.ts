import { GcField, ImageFormat, Opcode, pair, REPLY_DATA, textFields, type Wire } from "../paint/wire.ts";
import { type Bitmap, blankBitmap, overstruck, scaled, sheared, trimmed } from "./bitmap.ts";
import { ASCII, type Charset, findCharset } from "./charsets.ts";
import type { Font, FontGlyph, FontMetrics, FontStyle } from "./font.ts";

const FONT_ATOM = 18;
/** Offsets in the reply to QueryFont. */
const Reply = {
  maxBounds: 16,
  firstColumn: 32,
  lastColumn: 34,
  propertyCount: 38,
  firstRow: 41,
  lastRow: 42,
  ascent: 44,
  descent: 46,
  properties: 52,
} as const;
const CHAR_INFO_BYTES = 12;

/** A font of the X server. Its glyphs are read back as bitmaps, so that they are drawn like any others. */
export class CoreFont implements Font {
  readonly isColor = false;
  readonly isSubpixel = false;
  /** The full XLFD, where the font states one. */
  readonly name: string;
  private readonly wire: Wire;
  private readonly id: number;
  private readonly info: Buffer;
  private readonly charset: Charset;
  private readonly synthetic: FontStyle;

  /** `synthetic` is the styling that the font lacks and must be imitated. */
  static open(wire: Wire, name: string, synthetic: FontStyle): CoreFont | undefined {
    // Listing comes first because opening a missing font is a protocol error.
    const listed = wire.ask(Opcode.ListFonts, 0, pair(1, name.length), ...textFields(name));
    if (!listed || listed.readUInt16LE(0) === 0) return undefined;
    const id = wire.allocateId();
    wire.send(Opcode.OpenFont, 0, id, name.length, ...textFields(name));
    const info = wire.ask(Opcode.QueryFont, 0, id);
    if (info) return new CoreFont(wire, id, info, name, synthetic);
    wire.connection.ids.free(id);
    return undefined;
  }

  private constructor(wire: Wire, id: number, info: Buffer, name: string, synthetic: FontStyle) {
    this.wire = wire;
    this.id = id;
    this.info = info;
    this.synthetic = synthetic;
    this.name = this.statedName() ?? name;
    const fields = this.name.split("-");
    this.charset = findCharset(fields.length > 2 ? fields.slice(-2).join("-") : "iso8859-1") ?? ASCII;
  }

  metrics(): FontMetrics {
    const ascent = this.info.readInt16LE(Reply.ascent);
    const height = ascent + this.info.readInt16LE(Reply.descent);
    const advances = Array.from("0MW@", (sample) =>
      this.info.readInt16LE((this.infoAt(sample.charCodeAt(0)) ?? Reply.maxBounds) + 4),
    );
    return { width: Math.max(...advances), height, ascent, pixelSize: Math.round(height * 0.85) };
  }

  has(code: number): boolean {
    return this.infoAt(code) !== undefined;
  }

  render(code: number, scale: number): FontGlyph | undefined {
    const at = this.infoAt(code);
    if (at === undefined) return undefined;
    const [left, right, advance, ascent, descent] = [0, 2, 4, 6, 8].map((field) => this.info.readInt16LE(at + field));
    const box = { left, top: -ascent, width: Math.max(0, right - left), height: Math.max(0, ascent + descent) };
    let bitmap = blankBitmap("grey", box);
    if (bitmap.data.length > 0) this.readBack(this.charset(code) ?? 0, bitmap);
    if (this.synthetic.bold) bitmap = overstruck(bitmap);
    if (this.synthetic.italic) bitmap = sheared(bitmap);
    return { bitmap: scaled(trimmed(bitmap), scale), advance: Math.round(advance * scale) };
  }

  dispose(): void {
    this.wire.free(Opcode.CloseFont, 0, this.id);
  }

  private statedName(): string | undefined {
    for (let index = 0; index < this.info.readUInt16LE(Reply.propertyCount); index++) {
      const at = Reply.properties + index * 8;
      if (this.info.readUInt32LE(at) !== FONT_ATOM) continue;
      const reply = this.wire.ask(Opcode.GetAtomName, 0, this.info.readUInt32LE(at + 4));
      return reply?.toString("latin1", REPLY_DATA, REPLY_DATA + reply.readUInt16LE(0));
    }
    return undefined;
  }

  /** The offset of a character's metrics in the reply, if the font has it. */
  private infoAt(code: number): number | undefined {
    const { info } = this;
    const index = this.charset(code);
    if (index === undefined) return undefined;
    const row = (index >> 8) - info[Reply.firstRow];
    const column = (index & 0xff) - info.readUInt16LE(Reply.firstColumn);
    const columns = info.readUInt16LE(Reply.lastColumn) - info.readUInt16LE(Reply.firstColumn) + 1;
    if (row < 0 || index >> 8 > info[Reply.lastRow] || column < 0 || column >= columns) return undefined;
    const first = Reply.properties + info.readUInt16LE(Reply.propertyCount) * 8;
    if (first === info.length) return Reply.maxBounds;
    const at = first + (row * columns + column) * CHAR_INFO_BYTES;
    return info.subarray(at, at + 10).some((byte) => byte !== 0) ? at : undefined;
  }

  private readBack(index: number, { left, top, width, height, data }: Bitmap): void {
    const { wire } = this;
    const pixmap = wire.createPixmap(1, width, height);
    const gc = wire.allocateId();
    wire.send(Opcode.CreateGC, 0, gc, pixmap, GcField.foreground | GcField.font, 0, this.id);
    wire.send(Opcode.PolyFillRectangle, 0, pixmap, gc, 0, pair(width, height));
    wire.send(Opcode.ChangeGC, 0, gc, GcField.foreground, 1);
    // One text item: a length of 1, no offset, and the index with its high byte first.
    wire.send(Opcode.PolyText16, 0, pixmap, gc, pair(-left, -top), 1 | ((index >> 8) << 16) | ((index & 0xff) << 24));
    const reply = wire.ask(Opcode.GetImage, ImageFormat.planes, pixmap, 0, pair(width, height), 1);
    wire.free(Opcode.FreeGC, 0, gc);
    wire.free(Opcode.FreePixmap, 0, pixmap);
    if (!reply) return;
    const stride = Math.floor((reply.length - REPLY_DATA) / height);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const bit = wire.connection.setup.bitmap_bit_order ? 7 - (x & 7) : x & 7;
        data[y * width + x] = (reply[REPLY_DATA + y * stride + (x >> 3)] >> bit) & 1 ? 255 : 0;
      }
    }
  }
}
