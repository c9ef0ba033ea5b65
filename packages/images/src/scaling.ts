import { checkSize, type Size } from "./image.ts";

/** With one side given, the other keeps the proportions. */
export interface Scaling extends Partial<Size> {
  /** `fill`, the default, stretches to the size. `inside` keeps the proportions, and `shrink` also never enlarges. */
  readonly fit?: "fill" | "inside" | "shrink";
}

export function scaledSize(from: Size, { width, height, fit = "fill" }: Scaling = {}): Size {
  const given = [width && width / from.width, height && height / from.height].filter((factor) => factor !== undefined);
  const least = Math.min(...given, fit === "shrink" || given.length === 0 ? 1 : Infinity);
  const [across, down] = fit === "fill" && given.length === 2 ? given : [least, least];
  const size = {
    width: Math.max(1, Math.round(from.width * across)),
    height: Math.max(1, Math.round(from.height * down)),
  };
  checkSize(size.width, size.height);
  return size;
}
