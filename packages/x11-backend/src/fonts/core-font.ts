import { Opcode, pair, REPLY_DATA, textFields, type Wire } from "../paint/wire.ts";
import { type Bitmap, type Box, blankBitmap, overstruck, scaled, sheared, trimmed } from "./bitmap.ts";
import { ASCII, type Charset, findCharset } from "./charsets.ts";
import { type CoreGlyph, readGlyphs } from "./core-readback.ts";
import { type Font, type FontGlyph, type FontMetrics, type FontStyle, pixelSizeForHeight } from "./font.ts";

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
const MAX_FETCHED_BYTES = 4 << 20;

export interface FontServer {
  readonly wire: Wire;
  /** The characters of the frame that is being drawn. */
  readonly upcoming?: () => Iterable<number>;
}

/** A font of the X server. Its glyphs are read back as bitmaps, so that they are drawn like any others. */
export class CoreFont implements Font {
  readonly isColor = false;
  readonly isSubpixel = false;
  /** The full XLFD, where the font states one. */
  readonly name: string;
  private readonly server: FontServer;
  private readonly id: number;
  private readonly info: Buffer;
  private readonly charset: Charset;
  private readonly synthetic: FontStyle;
  /** By index. */
  private readonly fetched = new Map<number, Bitmap>();
  private fetchedBytes = 0;

  /** `synthetic` is the styling that the font lacks and must be imitated. */
  static open(server: FontServer, name: string, synthetic: FontStyle): CoreFont | undefined {
    const { wire } = server;
    // Listing comes first because opening a missing font is a protocol error.
    const listed = wire.ask(Opcode.ListFonts, 0, pair(1, name.length), ...textFields(name));
    if (!listed || listed.readUInt16LE(0) === 0) return undefined;
    const id = wire.allocateId();
    wire.send(Opcode.OpenFont, 0, id, name.length, ...textFields(name));
    const info = wire.ask(Opcode.QueryFont, 0, id);
    if (info) return new CoreFont(server, id, info, name, synthetic);
    wire.connection.ids.free(id);
    return undefined;
  }

  private constructor(server: FontServer, id: number, info: Buffer, name: string, synthetic: FontStyle) {
    this.server = server;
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
    return { width: Math.max(...advances), height, ascent, pixelSize: pixelSizeForHeight(height) };
  }

  has(code: number): boolean {
    return this.infoAt(code) !== undefined;
  }

  render(code: number, scale: number): FontGlyph | undefined {
    const at = this.infoAt(code);
    if (at === undefined) return undefined;
    const box = this.boxAt(at);
    const advance = this.info.readInt16LE(at + 4);
    let bitmap = box.width * box.height > 0 ? this.fetch(code) : blankBitmap("grey", box);
    if (!bitmap) return undefined;
    if (this.synthetic.bold) bitmap = overstruck(bitmap);
    if (this.synthetic.italic) bitmap = sheared(bitmap);
    return { bitmap: scaled(trimmed(bitmap), scale), advance: Math.round(advance * scale) };
  }

  dispose(): void {
    this.server.wire.free(Opcode.CloseFont, 0, this.id);
  }

  private statedName(): string | undefined {
    for (let index = 0; index < this.info.readUInt16LE(Reply.propertyCount); index++) {
      const at = Reply.properties + index * 8;
      if (this.info.readUInt32LE(at) !== FONT_ATOM) continue;
      const reply = this.server.wire.ask(Opcode.GetAtomName, 0, this.info.readUInt32LE(at + 4));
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

  private boxAt(at: number): Box {
    const [left, right, ascent, descent] = [0, 2, 6, 8].map((field) => this.info.readInt16LE(at + field));
    return { left, top: -ascent, width: Math.max(0, right - left), height: Math.max(0, ascent + descent) };
  }

  /** A round trip may be slow, so it also brings ASCII and whatever else the frame may want of this font. */
  private fetch(code: number): Bitmap | undefined {
    const wanted = this.charset(code) ?? 0;
    if (this.fetched.has(wanted)) return this.fetched.get(wanted);
    if (this.fetchedBytes > MAX_FETCHED_BYTES) {
      this.fetched.clear();
      this.fetchedBytes = 0;
    }
    const glyphs: CoreGlyph[] = [];
    let bytes = 0;
    const ascii = Array.from({ length: 0x7f - 0x21 }, (_, offset) => 0x21 + offset);
    for (const each of new Set([code, ...(this.server.upcoming?.() ?? []), ...ascii])) {
      const at = this.infoAt(each);
      const index = this.charset(each) ?? 0;
      if (at === undefined || this.fetched.has(index)) continue;
      const box = this.boxAt(at);
      if (box.width * box.height > 0) glyphs.push({ index, box });
      bytes += box.width * box.height;
      if (bytes > MAX_FETCHED_BYTES) break;
    }
    for (const [index, bitmap] of readGlyphs(this.server.wire, this.id, glyphs)) this.fetched.set(index, bitmap);
    this.fetchedBytes += bytes;
    return this.fetched.get(wanted);
  }
}
