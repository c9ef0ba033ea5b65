import { createRequire } from "node:module";
import type { Sharp, default as sharpFunction } from "sharp";
import { causeOf, readRegularFile, unreadable } from "../files.ts";
import { COMMON_FORMATS, type Format, formatOf } from "../formats.ts";
import type { Size } from "../image.ts";
import { checkSize, type Image } from "../image.ts";
import type { Decoding, Jobs, Result } from "../jobs.ts";
import { scaledSize } from "../scaling.ts";
import { decodeXpm } from "../xpm.ts";

/** In all the frames of an animation. Later frames are left out. */
const MAX_ANIMATION_PIXELS = 64 << 20;
const MAX_FRAMES = 4096;

const LOADERS = { PNG: "Png", JPEG: "Jpeg", GIF: "Nsgif", WebP: "Webp", TIFF: "Tiff", AVIF: "Heif", SVG: "Svg" };

/** On demand, since a blur of the wallpaper needs none of it. */
export function loadSharp(): typeof sharpFunction {
  const sharp: typeof sharpFunction = createRequire(import.meta.url)("sharp");
  sharp.cache(false);
  return sharp;
}

export async function decode({ path, ...how }: Jobs["decode"]["ask"], bytes: Buffer): Promise<Result<"decode">> {
  if (path === undefined) return decodeBytes(bytes, how);
  try {
    return await decodeBytes(readRegularFile(path), how);
  } catch (error) {
    throw unreadable(path, error);
  }
}

export async function scale({ from, crop, to }: Jobs["scale"]["ask"], data: Buffer): Promise<Result<"scale">> {
  const pipeline = fromPixels({ ...from, data });
  if (crop) pipeline.extract({ left: crop.x, top: crop.y, width: crop.width, height: crop.height });
  const size = scaledSize(crop ?? from, to);
  return { answer: size, bytes: await pixelsOf(pipeline, crop ?? from, size) };
}

export async function measure({ path, format }: Jobs["measure"]["ask"]): Promise<Size> {
  try {
    const { width, height } = await sharpFor(format)(readRegularFile(path), { limitInputPixels: false }).metadata();
    return { width, height };
  } catch (error) {
    throw new Error(`bad ${format} file: ${causeOf(error)}`);
  }
}

/** libvips tells formats apart by itself, and must not come to another answer. */
function sharpFor(format: Format): typeof sharpFunction {
  const sharp = loadSharp();
  sharp.block({ operation: ["VipsForeignLoad"] });
  if (format !== "XPM") sharp.unblock({ operation: [`VipsForeignLoad${LOADERS[format]}Buffer`] });
  return sharp;
}

async function decodeBytes(file: Buffer, how: Decoding): Promise<Result<"decode">> {
  const format = formatOf(file, how.formats ?? COMMON_FORMATS);
  try {
    if (format !== "XPM") return await decodeWithSharp(file, format, how);
    const image = decodeXpm(file);
    const natural = { width: image.width, height: image.height };
    const size = scaledSize(natural, how.size);
    const bytes = await pixelsOf(fromPixels(image), natural, size);
    return { answer: { ...size, format, natural, delays: [0], loops: 0 }, bytes };
  } catch (error) {
    throw new Error(`bad ${format} file: ${causeOf(error)}`);
  }
}

async function decodeWithSharp(file: Buffer, format: Format, how: Decoding): Promise<Result<"decode">> {
  const sharp = sharpFor(format);
  const options = { failOn: "error", limitInputPixels: false, ignoreIcc: how.asStored ?? false } as const;
  const facts = await sharp(file, options).metadata();
  const animated = how.frames && facts.delay && (facts.pages ?? 1) > 1;
  const autoOrient = !how.asStored && !animated;
  const { width, height } = autoOrient ? facts.autoOrient : facts;
  checkSize(width, height);
  const natural = { width, height };
  const size = scaledSize(natural, how.size);
  const room = Math.floor(MAX_ANIMATION_PIXELS / Math.max(width * height, size.width * size.height));
  const pages = animated ? Math.min(facts.pages ?? 1, room, MAX_FRAMES) : 1;
  const pipeline = sharp(file, { ...options, autoOrient, pages });
  const bytes = await (pages > 1 ? framesOf : pixelsOf)(pipeline, natural, size);
  const delays = Array.from({ length: pages }, (_, page) => facts.delay?.[page] ?? 0);
  if (bytes.length !== size.width * size.height * 4 * pages) throw new Error("its pixels are of an unknown kind");
  return { answer: { ...size, format, natural, delays, loops: facts.loop ?? 0 }, bytes };
}

function fromPixels({ width, height, data }: Image): Sharp {
  return loadSharp()(data, { raw: { width, height, channels: 4 } });
}

function pixelsOf(pipeline: Sharp, from: Size, { width, height }: Size): Promise<Buffer> {
  if (width !== from.width || height !== from.height) pipeline.resize(width, height, { fit: "fill" });
  return pipeline.toColourspace("srgb").ensureAlpha().raw({ depth: "uchar" }).toBuffer();
}

/** Scaled one by one: libvips stacks them in one image, where each would bleed into the next. */
async function framesOf(pipeline: Sharp, from: Size, to: Size): Promise<Buffer> {
  const stack = await pixelsOf(pipeline, from, from);
  if (from.width === to.width && from.height === to.height) return stack;
  const length = from.width * from.height * 4;
  const frames: Buffer[] = [];
  for (let at = 0; at < stack.length; at += length) {
    frames.push(await pixelsOf(fromPixels({ ...from, data: stack.subarray(at, at + length) }), from, to));
  }
  return Buffer.concat(frames);
}
