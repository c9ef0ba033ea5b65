import { pixelSizeForHeight } from "./font.ts";
import type { FontEntry } from "./font-list.ts";

/** No pixel size is as large as this, and no size in tenths of a point as small. */
const LEAST_DECIPOINTS = 60;
const XLFD_FIELDS = 15;

/** The fontconfig pattern of `monospace` at the size, and in the style, that a missing font's name asks for. */
export function standInFor({ source, name }: FontEntry): string {
  const options = source === "core" ? undefined : /(?<!\\)(-[\d.]+(:|$)|:).*/.exec(name)?.[0];
  return `monospace${options ?? (source === "xft" ? "" : coreOptions(name))}`;
}

function coreOptions(name: string): string {
  const style = `${/bold/i.test(name) ? ":bold" : ""}${/-[io]-/i.test(name) ? ":italic" : ""}`;
  const fields = name.split("-");
  const numbers = (texts: string[]) => texts.map((text) => (/^\d+$/.test(text) ? Number(text) : 0));
  let [pixels, decipoints] = numbers(fields.slice(7, 9));
  if (!/^[-*]/.test(name)) {
    // An alias such as 9x15, terminus-14 or ter-u16n.
    [pixels, decipoints] = [Number(/(\d\d?)\D*$/.exec(name)?.[1] ?? 0), 0];
  } else if (fields.length !== XLFD_FIELDS) {
    // A wildcard may stand for several fields, so only its magnitude tells what a number is.
    const first = numbers(fields.slice(0, /iso|koi/i.test(name) ? -1 : undefined)).find((number) => number > 0) ?? 0;
    [pixels, decipoints] = first < LEAST_DECIPOINTS ? [first, 0] : [0, first];
  }
  if (pixels > 4) return `:pixelsize=${pixelSizeForHeight(pixels)}${style}`;
  return decipoints > 0 ? `:size=${pixelSizeForHeight(decipoints) / 10}${style}` : style;
}
