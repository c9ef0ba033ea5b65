import { CoreFont, type FontServer } from "./core-font.ts";
import { type Font, type FontStyle, MAX_PIXEL_SIZE } from "./font.ts";

const Field = {
  weight: 3,
  slant: 4,
  pixels: 7,
  points: 8,
  dpiX: 9,
  dpiY: 10,
  width: 12,
  registry: 13,
  encoding: 14,
} as const;
const FIELDS = 15;
const DECIPOINTS_PER_INCH = 722.7;

/** The same font's name with some fields changed, or undefined if `name` is no full XLFD. */
function withFields(name: string, changes: Partial<Record<number, string>>): string | undefined {
  const fields = name.split("-");
  return fields.length === FIELDS ? Object.assign(fields, changes).join("-") : undefined;
}

/** The server scales a whole font to any size that a name asks for, and serves nobody meanwhile. */
function isOversized(name: string): boolean {
  const fields = name.split("-");
  if (fields.length !== FIELDS) return false;
  const value = (field: number) => Math.abs(Number.parseFloat(fields[field].replace("~", "-"))) || 0;
  const [dpiX, dpiY] = [value(Field.dpiX) || 100, value(Field.dpiY) || 100];
  const height = Math.max(value(Field.pixels), (value(Field.points) * dpiY) / DECIPOINTS_PER_INCH);
  return name.includes("[") || Math.max(height, (height * dpiX) / dpiY, value(Field.width) / 10) > MAX_PIXEL_SIZE;
}

/** The family's own bold or italic where the server has it, otherwise an imitation. */
export function openStyled(server: FontServer, name: string, style: FontStyle): Font | undefined {
  if (isOversized(name)) return undefined;
  for (const italic of style.italic ? [true, false] : [false]) {
    for (const bold of style.bold ? [true, false] : [false]) {
      if (!bold && !italic) continue;
      for (const slant of italic ? ["i", "o"] : ["r"]) {
        const variant = withFields(name, { [Field.slant]: slant, ...(bold && { [Field.weight]: "bold" }) });
        const font =
          variant && CoreFont.open(server, variant, { bold: style.bold && !bold, italic: style.italic && !italic });
        if (font) return font;
      }
    }
  }
  return CoreFont.open(server, name, style);
}

/** The name of the same font with the Unicode repertoire, if it has another. */
export function unicodeVariant(name: string): string | undefined {
  if (/-iso10646-1$/i.test(name)) return undefined;
  return withFields(name, { [Field.registry]: "iso10646", [Field.encoding]: "1" });
}
