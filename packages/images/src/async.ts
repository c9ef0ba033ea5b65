import { checkLength } from "./files.ts";
import { type Format, hasFormat } from "./formats.ts";
import type { Rectangle, Size } from "./image.ts";
import { checkSize, type Image } from "./image.ts";
import type { Decoding } from "./jobs.ts";
import { decodePlainPng, findPlainPng } from "./plain-png.ts";
import { HelperProcess, type ProcessOptions } from "./process/helper-process.ts";
import { type Scaling, scaledSize } from "./scaling.ts";

export { ALL_FORMATS, COMMON_FORMATS, type Format } from "./formats.ts";
export type { Rectangle, Size } from "./image.ts";
export { checkSize, type Image, MAX_PIXELS, MAX_SIDE } from "./image.ts";
export type { Decoding } from "./jobs.ts";
export type { ProcessOptions } from "./process/helper-process.ts";
export type { Scaling } from "./scaling.ts";

/** Joining its pieces takes a millisecond or two. */
const MAX_PLAIN_BYTES = 8 << 20;

export interface Cancellable {
  readonly signal?: AbortSignal;
}

/** A whole picture of an animation, shown for `delay` milliseconds. */
export interface Frame extends Image {
  delay: number;
}

/** Its own pixels are those of the first frame. */
export interface DecodedImage extends Image {
  format: Format;
  /** The size before scaling. */
  natural: Size;
  /** One, unless `frames` was asked for. */
  frames: Frame[];
  /** How often an animation plays; 0 is for ever. */
  loops: number;
}

/** Decodes and scales in another process. A crash or a hang there costs one image. */
export class ImageDecoder {
  private readonly helper: HelperProcess;
  private closing = new AbortController();

  constructor(options: ProcessOptions = {}) {
    this.helper = new HelperProcess(options);
  }

  /** The helper's process, while there is one. */
  get pid(): number | undefined {
    return this.helper.pid;
  }

  /** Starts the process ahead of a job, such as at the first bytes of a picture. */
  prepare(): void {
    this.helper.prepare();
  }

  /** Takes a file's bytes, whole or in pieces, or its path. Rejects with an error of one line. */
  async decode(
    source: Uint8Array | readonly Uint8Array[] | { readonly path: string },
    { signal, ...decoding }: Decoding & Cancellable = {},
  ): Promise<DecodedImage> {
    const [file, parts] = "path" in source ? [{ path: source.path }, []] : [{}, [source].flat()];
    const total = parts.reduce((sum, part) => sum + part.length, 0);
    checkLength(total);
    const closed = this.closing.signal;
    const plain = total <= MAX_PLAIN_BYTES && this.decodePlain(parts, decoding, signal);
    // The helper says what is wrong with a damaged file.
    const image = plain && (await plain.catch(() => undefined));
    if (image) return image;
    closed.throwIfAborted();
    const { answer, bytes } = await this.helper.run("decode", { ...decoding, ...file }, parts, signal);
    const { delays, ...facts } = answer;
    const { width, height } = facts;
    const length = width * height * 4;
    const frames = delays.map((delay, at) => ({
      width,
      height,
      delay,
      data: bytes.subarray(at * length, (at + 1) * length),
    }));
    return { ...facts, frames, data: frames[0].data };
  }

  /** Scales an image, or the part of it that `crop` names. */
  async scale(
    { width, height, data }: Image,
    to: Scaling,
    { crop, signal }: Cancellable & { readonly crop?: Rectangle } = {},
  ): Promise<Image> {
    checkSize(width, height);
    const { answer, bytes } = await this.helper.run("scale", { from: { width, height }, crop, to }, [data], signal);
    return { ...answer, data: bytes };
  }

  /** Ends the process, and cancels every job. A later job starts a new one. */
  close(): void {
    this.closing.abort();
    this.closing = new AbortController();
    this.helper.close();
  }

  private decodePlain(
    parts: readonly Uint8Array[],
    { formats, size }: Decoding,
    signal: AbortSignal | undefined,
  ): Promise<DecodedImage> | undefined {
    if (formats?.includes("PNG") === false || !hasFormat(Buffer.concat(parts.slice(0, 8), 8), "PNG")) return undefined;
    const png = findPlainPng(Buffer.concat(parts));
    const natural = png && scaledSize(png, size);
    if (!png || natural?.width !== png.width || natural.height !== png.height) return undefined;
    const closed = this.closing.signal;
    const checkWanted = (): void => {
      signal?.throwIfAborted();
      closed.throwIfAborted();
    };
    return decodePlainPng(png, checkWanted).then((image) => ({
      ...image,
      format: "PNG",
      natural,
      frames: [{ ...image, delay: 0 }],
      loops: 0,
    }));
  }
}
