import { checkLength } from "./files.ts";
import type { Format } from "./formats.ts";
import type { Rectangle, Size } from "./image.ts";
import { checkSize, type Image } from "./image.ts";
import type { Decoding, Scaling } from "./jobs.ts";
import { HelperProcess, type ProcessOptions } from "./process/helper-process.ts";

export { ALL_FORMATS, COMMON_FORMATS, type Format } from "./formats.ts";
export type { Rectangle, Size } from "./image.ts";
export { checkSize, type Image, MAX_PIXELS, MAX_SIDE } from "./image.ts";
export type { Decoding, Scaling } from "./jobs.ts";
export type { ProcessOptions } from "./process/helper-process.ts";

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
    checkLength(parts.reduce((sum, part) => sum + part.length, 0));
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
    this.helper.close();
  }
}
