import { existsSync, readFileSync } from "node:fs";
import { checkSize, type Image } from "./image.ts";

const COLOR_DATABASES = ["/usr/share/X11/rgb.txt", "/etc/X11/rgb.txt"];
/** The kinds of display that an entry may give a colour for, best first; `s` gives a symbolic name instead. */
const CONTEXTS = ["c", "g", "g4", "m"];
const MAX_KEY_LENGTH = 8;

type Color = readonly number[];

/** XPM 3, which is C source, and XPM 2, which is the same strings as bare lines. */
export function decodeXpm(file: Buffer): Image {
  const text = file.toString("latin1");
  const [header = "", ...lines] = text.startsWith("!") ? text.split(/\r?\n/).slice(1) : stringsOf(text);
  const [width, height, colorCount, keyLength] = header.trim().split(/\s+/, 4).map(Number);
  const counts = [width, height, colorCount, keyLength];
  if (!counts.every((count) => Number.isInteger(count) && count > 0) || keyLength > MAX_KEY_LENGTH) {
    throw new Error("its header is not four numbers");
  }
  checkSize(width, height);
  const rows = lines.slice(colorCount, colorCount + height);
  if (rows.length < height || rows.some((row) => row.length < width * keyLength)) throw new Error("pixels are missing");

  let names: Map<string, Color> | undefined;
  const named = (name: string): Color | undefined => {
    names ??= colorNames();
    return names.get(name);
  };
  const colors = new Map(
    lines
      .slice(0, colorCount)
      .map((line) => [line.slice(0, keyLength), parseColor(specOf(line.slice(keyLength)), named)]),
  );
  const data = new Uint8Array(width * height * 4);
  rows.forEach((row, y) => {
    for (let x = 0; x < width; x++) {
      const color = colors.get(row.slice(x * keyLength, (x + 1) * keyLength));
      if (!color) throw new Error(`row ${y + 1} uses a colour that is not declared`);
      data.set(color, (y * width + x) * 4);
    }
  });
  return { width, height, data };
}

function stringsOf(source: string): string[] {
  const strings: string[] = [];
  const opening = /"|\/\*/g;
  for (let match = opening.exec(source); match; match = opening.exec(source)) {
    const closing = match[0] === '"' ? '"' : "*/";
    const end = source.indexOf(closing, opening.lastIndex);
    if (end < 0) break;
    if (closing === '"') strings.push(source.slice(opening.lastIndex, end));
    opening.lastIndex = end + closing.length;
  }
  return strings;
}

/** Picks the colour from an entry such as `m white c light blue`. */
function specOf(entry: string): string {
  const specs = new Map<string, string>();
  let context = "";
  for (const word of entry.trim().toLowerCase().split(/\s+/)) {
    if (word === "s" || CONTEXTS.includes(word)) context = word;
    else specs.set(context, (specs.get(context) ?? "") + word);
  }
  return CONTEXTS.map((each) => specs.get(each)).find((spec) => spec !== undefined) ?? "none";
}

function parseColor(spec: string, named: (name: string) => Color | undefined): Color {
  if (spec === "none") return [0, 0, 0, 0];
  if (/^#([\da-f]{3}){1,4}$/.test(spec)) {
    const digits = (spec.length - 1) / 3;
    const channel = (index: number): string => spec.slice(1 + index * digits, 1 + (index + 1) * digits);
    return [...[0, 1, 2].map((index) => Number.parseInt(channel(index).repeat(2).slice(0, 2), 16)), 255];
  }
  const color = named(spec);
  if (!color) throw new Error(`unknown colour ${JSON.stringify(spec.slice(0, 40))}`);
  return color;
}

function colorNames(): Map<string, Color> {
  const names = new Map<string, Color>().set("black", [0, 0, 0, 255]).set("white", [255, 255, 255, 255]);
  const database = COLOR_DATABASES.find((path) => existsSync(path));
  for (const line of database ? readFileSync(database, "latin1").split("\n") : []) {
    const [red, green, blue, ...name] = line.trim().toLowerCase().split(/\s+/);
    if (/^\d/.test(red)) names.set(name.join(""), [Number(red), Number(green), Number(blue), 255]);
  }
  return names;
}
