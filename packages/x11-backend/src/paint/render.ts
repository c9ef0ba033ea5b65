import type { Argb } from "./argb.ts";
import { pair, REPLY_DATA, type Wire } from "./wire.ts";

export const RenderRequest = {
  QueryVersion: 0,
  QueryPictFormats: 1,
  CreatePicture: 4,
  FreePicture: 7,
  Composite: 8,
  CreateGlyphSet: 17,
  FreeGlyphSet: 19,
  AddGlyphs: 20,
  FillRectangles: 26,
} as const;

export const Operator = { source: 1, over: 3 } as const;

/** The first version with solid fills. */
const NEEDED_MINOR_VERSION = 10;
const FORMAT_BYTES = 28;
const DIRECT = 1;
const PICTURE_REPEAT = 1 << 0;

/** A colour as RENDER takes it: 16-bit red and green in one word, blue and alpha in the next. */
export const redGreen = (color: Argb): number => pair(((color >> 16) & 0xff) * 0x101, ((color >> 8) & 0xff) * 0x101);
export const blueAlpha = (color: Argb): number => pair((color & 0xff) * 0x101, (color >>> 24) * 0x101);

/** The server's RENDER extension and its picture formats. */
export class Render {
  readonly wire: Wire;
  readonly opcode: number;
  alphaFormat = 0;
  argbFormat = 0;
  private readonly visualFormats = new Map<number, number>();

  static find(wire: Wire): Render | undefined {
    const opcode = wire.connection.askExtension("RENDER")()?.majorOpcode;
    if (!opcode) return undefined;
    const version = wire.ask(opcode, RenderRequest.QueryVersion, 0, NEEDED_MINOR_VERSION);
    if (!version || (version.readUInt32LE(0) === 0 && version.readUInt32LE(4) < NEEDED_MINOR_VERSION)) return undefined;
    const formats = wire.ask(opcode, RenderRequest.QueryPictFormats);
    return formats && new Render(wire, opcode, formats);
  }

  private constructor(wire: Wire, opcode: number, reply: Buffer) {
    this.wire = wire;
    this.opcode = opcode;
    // Buffer's own readers check their arguments, which over hundreds of visuals would start the optimising compiler.
    const view = new DataView(reply.buffer, reply.byteOffset, reply.length);
    let at = REPLY_DATA;
    for (let count = reply.readUInt32LE(0); count > 0; count--, at += FORMAT_BYTES) {
      const [redShift, redMask, alphaShift, alphaMask] = [8, 10, 20, 22].map((field) => reply.readUInt16LE(at + field));
      if (reply[at + 4] !== DIRECT || alphaMask !== 0xff) continue;
      if (reply[at + 5] === 8 && redMask === 0) this.alphaFormat = reply.readUInt32LE(at);
      if (reply[at + 5] === 32 && alphaShift === 24 && redShift === 16) this.argbFormat = reply.readUInt32LE(at);
    }
    for (let screens = reply.readUInt32LE(4); screens > 0; screens--) {
      let depths = reply.readUInt32LE(at);
      for (at += 8; depths > 0; depths--) {
        let visuals = reply.readUInt16LE(at + 2);
        for (at += 8; visuals > 0; visuals--, at += 8) {
          this.visualFormats.set(view.getUint32(at, true), view.getUint32(at + 4, true));
        }
      }
    }
  }

  formatOf(visual: number): number | undefined {
    return this.visualFormats.get(visual);
  }

  send(request: number, ...fields: number[]): void {
    this.wire.send(this.opcode, request, ...fields);
  }

  createPicture(drawable: number, format: number, repeat = false): number {
    const picture = this.wire.allocateId();
    this.send(RenderRequest.CreatePicture, picture, drawable, format, PICTURE_REPEAT, Number(repeat));
    return picture;
  }

  freePicture(picture: number): void {
    this.wire.free(this.opcode, RenderRequest.FreePicture, picture);
  }
}
