import type { Background, Image } from "@urxvt-ts/kernel";
import { type Argb, OPAQUE, premultiplied } from "./argb.ts";
import type { BackdropSource } from "./back-buffer.ts";
import { Channel, putImage, type Rectangle } from "./pixel-format.ts";
import { blueAlpha, Operator, type Render, RenderRequest, redGreen } from "./render.ts";
import { ImageFormat, Opcode, pair, REPLY_DATA, type Wire } from "./wire.ts";

const MAX_IMAGE_SIDE = 16384;
const MAX_IMAGE_PIXELS = 1 << 26;

export interface BackdropScene {
  readonly depth: number;
  readonly format: number;
  readonly width: number;
  readonly height: number;
  readonly text: Rectangle;
  readonly border: Argb;
  readonly paper: Argb;
}

/** A background image on the server, and the pixmap that shows it over a window's colours. */
export class Backdrop {
  private readonly render: Render;
  private background: Background;
  private imagePixmap: number;
  private composed: { source: BackdropSource; key: string } | undefined;

  constructor(render: Render, background: Background) {
    this.render = render;
    this.imagePixmap = upload(render.wire, background);
    this.background = background;
  }

  change(background: Background): void {
    if (background.image !== this.background.image) {
      const pixmap = upload(this.render.wire, background);
      this.dispose();
      this.imagePixmap = pixmap;
    }
    this.background = background;
  }

  /** Gives the same object for as long as the picture stays the same. */
  compose(scene: BackdropScene): BackdropSource {
    const key = JSON.stringify([scene, { ...this.background, image: undefined }]);
    if (this.composed?.key !== key) {
      this.dropComposed();
      this.composed = { key, source: { pixmap: this.paint(scene), x: scene.text.x, y: scene.text.y } };
    }
    return this.composed.source;
  }

  dispose(): void {
    this.dropComposed();
    this.render.wire.free(Opcode.FreePixmap, 0, this.imagePixmap);
  }

  private dropComposed(): void {
    if (this.composed) this.render.wire.free(Opcode.FreePixmap, 0, this.composed.source.pixmap);
    this.composed = undefined;
  }

  private paint({ depth, format, width, height, text, border, paper }: BackdropScene): number {
    const { render } = this;
    const { image, x, y, repeat, area, replace } = this.background;
    const pixmap = render.wire.createPixmap(depth, width, height);
    const target = render.createPicture(pixmap, format);
    const source = render.createPicture(this.imagePixmap, render.argbFormat, repeat);
    const whole = [0, pair(width, height)];
    const inner = [pair(text.x, text.y), pair(text.width, text.height)];
    render.send(RenderRequest.FillRectangles, Operator.source, target, redGreen(border), blueAlpha(border), ...whole);
    render.send(RenderRequest.FillRectangles, Operator.source, target, redGreen(paper), blueAlpha(paper), ...inner);
    const offset = (position: number, size: number): number =>
      repeat ? -position % size : Math.max(-0x7fff, Math.min(0x7fff, -position));
    const origin = pair(offset(x, image.width), offset(y, image.height));
    render.send(
      RenderRequest.Composite,
      replace && depth === 32 ? Operator.source : Operator.over,
      source,
      0,
      target,
      origin,
      0,
      ...(area === "text" ? inner : whole),
    );
    render.freePicture(source);
    render.freePicture(target);
    return pixmap;
  }
}

const isWithinLimits = (width: number, height: number): boolean =>
  [width, height].every((side) => Number.isInteger(side) && side > 0 && side <= MAX_IMAGE_SIDE) &&
  width * height <= MAX_IMAGE_PIXELS;

function upload(wire: Wire, { image: { width, height, data }, premultiplied: ready }: Background): number {
  if (!isWithinLimits(width, height)) throw new RangeError(`an image of ${width}x${height} pixels cannot be shown`);
  const pixmap = wire.createPixmap(32, width, height);
  const gc = wire.createGc(pixmap);
  const pixels = swapRedAndBlue(data, width, 0);
  putImage(
    wire,
    { drawable: pixmap, gc, depth: 32 },
    { x: 0, y: 0, width, height },
    ready ? pixels : pixels.map(premultiplied),
  );
  wire.free(Opcode.FreeGC, 0, gc);
  return pixmap;
}

/** The pixels of another client's pixmap, such as the wallpaper. Undefined unless it suits a true-colour root window. */
export function readPixmap(wire: Wire, pixmap: number): Image | undefined {
  const { screen, setup } = wire.connection;
  const visual = screen.depths[screen.root_depth][screen.root_visual];
  const geometry = wire.ask(Opcode.GetGeometry, 0, pixmap);
  if (!geometry || visual.red_mask === 0) return undefined;
  const [width, height] = [geometry.readUInt16LE(8), geometry.readUInt16LE(10)];
  if (!isWithinLimits(width, height)) return undefined;
  const reply = wire.ask(Opcode.GetImage, ImageFormat.pixels, pixmap, 0, pair(width, height), -1);
  const size = setup.format[screen.root_depth].bits_per_pixel >> 3;
  const stride = reply ? Math.floor((reply.length - REPLY_DATA) / height) : 0;
  if (!reply || stride < width * size) return undefined;

  const isPlainRgb = size === 4 && visual.red_mask === 0xff0000 && visual.blue_mask === 0xff;
  if (isPlainRgb && !setup.image_byte_order) {
    return { width, height, data: new Uint8Array(swapRedAndBlue(reply.subarray(REPLY_DATA), width, OPAQUE).buffer) };
  }

  const [red, green, blue] = [visual.red_mask, visual.green_mask, visual.blue_mask].map((mask) => new Channel(mask));
  const data = new Uint8Array(width * height * 4);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, from = REPLY_DATA + y * stride; x < width; x++, from += size) {
      const pixel = setup.image_byte_order ? reply.readUIntBE(from, size) : reply.readUIntLE(from, size);
      data[to++] = red.unpack(pixel);
      data[to++] = green.unpack(pixel);
      data[to++] = blue.unpack(pixel);
      data[to++] = 0xff;
    }
  }
  return { width, height, data };
}

/** Between RGBA bytes and ARGB words. Every window waits for this; by the row, it is compiled early in a large image. */
function swapRedAndBlue(bytes: Uint8Array, width: number, alpha: number): Int32Array {
  const pixels = new Int32Array(new Uint8Array(bytes).buffer);
  for (let start = 0; start < pixels.length; start += width) swapRow(pixels, start, start + width, alpha);
  return pixels;
}

function swapRow(pixels: Int32Array, start: number, end: number, alpha: number): void {
  for (let at = start; at < end; at++) {
    const pixel = pixels[at];
    pixels[at] = (pixel & 0xff00ff00) | ((pixel >> 16) & 0xff) | ((pixel & 0xff) << 16) | alpha;
  }
}
