import type { Image } from "@urxvt-ts/api";
import { inSlices } from "@urxvt-ts/ext-kit";
import { type Command, Refusal } from "./command.ts";
import type { StoredImage } from "./store.ts";

const MAX_FRAMES = 4096;
const DEFAULT_GAP_MS = 40;
const MODES = [undefined, "stopped", "once", "looping"] as const;

interface Copy {
  from: [x: number, y: number];
  to: [x: number, y: number];
  width: number;
  height: number;
  blends: boolean;
}

/** Adds a frame, or edits the one that `r` names. Gives its number, from 1. */
export async function addFrame(image: StoredImage, command: Command, pixels: Image): Promise<number> {
  const { frames } = image.picture;
  const { width, height } = frames[0];
  if (pixels.width > width || pixels.height > height) throw new Refusal("EINVAL", "the frame is larger than its image");
  const edits = command.r > 0 && command.r <= frames.length;
  if (!edits && frames.length === MAX_FRAMES) throw new Refusal("ENOSPC", `the limit is ${MAX_FRAMES} frames`);
  const base = edits ? frames[command.r - 1] : command.c > 0 ? frameOf(image, command.c, "EINVAL") : command.Y;
  const size = {
    width: Math.min(pixels.width, width - command.x),
    height: Math.min(pixels.height, height - command.y),
  };
  const copy: Copy = { from: [0, 0], to: [command.x, command.y], ...size, blends: command.X !== 1 };
  const number = edits ? command.r : frames.length + 1;
  setFrame(image, number, await inSlices(composed({ width, height }, base, pixels, copy)));
  image.player.gaps[number - 1] ??= DEFAULT_GAP_MS;
  setGap(image, number, command.z);
  return number;
}

export async function composeFrames(image: StoredImage, command: Command): Promise<void> {
  const [source, target] = [frameOf(image, command.r), frameOf(image, command.c)];
  const { X, Y, x, y } = command;
  const [width, height] = [command.w || source.width, command.h || source.height];
  if (Math.max(X, x) + width > source.width || Math.max(Y, y) + height > source.height) {
    throw new Refusal("EINVAL", "a rectangle is outside the image");
  }
  if (source === target && Math.abs(X - x) < width && Math.abs(Y - y) < height) {
    throw new Refusal("EINVAL", "the rectangles overlap");
  }
  const copy: Copy = { from: [X, Y], to: [x, y], width, height, blends: command.C !== 1 };
  setFrame(image, command.c, await inSlices(composed(target, target, source, copy)));
}

export function controlAnimation(image: StoredImage, { r, z, c, v, s }: Command): void {
  const { player } = image;
  const exists = (number: number) => number > 0 && number <= player.gaps.length;
  if (exists(r)) setGap(image, r, z);
  if (exists(c)) player.show(c - 1);
  if (v > 0) player.loops = v - 1;
  const mode = MODES[s];
  if (mode) player.play(mode);
  player.resume();
}

export function deleteFrame({ picture, player }: StoredImage, command: Command): void {
  const index = Math.min(command.r || 1, picture.frames.length) - 1;
  picture.set_frames(picture.frames.filter((_, other) => other !== index));
  player.gaps.splice(index, 1);
  player.show(Math.min(player.current - Number(player.current > index), player.gaps.length - 1));
}

function frameOf({ picture }: StoredImage, number: number, code: `E${string}` = "ENOENT"): Image {
  const frame = picture.frames[number - 1];
  if (!frame) throw new Refusal(code, "there is no such frame");
  return frame;
}

function setFrame({ picture }: StoredImage, number: number, frame: Image): void {
  const frames = [...picture.frames];
  frames[number - 1] = frame;
  try {
    picture.set_frames(frames);
  } catch {
    throw new Refusal("ENOSPC", "the frames need too much memory");
  }
}

/** A negative gap means that the frame is skipped, and 0 that none was given. */
function setGap({ player }: StoredImage, number: number, gap: number): void {
  if (gap !== 0) player.gaps[number - 1] = Math.max(0, gap);
  player.resume();
}

/** A new image: a frame or an RGBA colour, with a rectangle of `source` on it. */
function* composed({ width, height }: Omit<Image, "data">, base: Image | number, source: Image, copy: Copy) {
  const data = Buffer.alloc(width * height * 4);
  const color = Buffer.alloc(4);
  if (typeof base === "number") color.writeUInt32BE(base);
  for (let y = 0; y < height; y++) {
    const [start, end] = [y * width * 4, (y + 1) * width * 4];
    if (typeof base === "object") data.set(base.data.subarray(start, end), start);
    else if (base !== 0) data.fill(color, start, end);
    const line = y - copy.to[1];
    if (line >= 0 && line < copy.height && copy.width > 0) {
      const from = ((copy.from[1] + line) * source.width + copy.from[0]) * 4;
      const row = source.data.subarray(from, from + copy.width * 4);
      if (copy.blends && base !== 0) blend(row, data, start + copy.to[0] * 4);
      else data.set(row, start + copy.to[0] * 4);
    }
    yield;
  }
  return { width, height, data };
}

function blend(over: Uint8Array, under: Uint8Array, start: number): void {
  for (let from = 0, to = start; from < over.length; from += 4, to += 4) {
    const alpha = over[from + 3];
    if (alpha === 0) continue;
    const kept = (under[to + 3] * (0xff - alpha)) / 0xff;
    for (let channel = 0; channel < 3; channel++) {
      under[to + channel] = (over[from + channel] * alpha + under[to + channel] * kept) / (alpha + kept) + 0.5;
    }
    under[to + 3] = alpha + kept + 0.5;
  }
}
