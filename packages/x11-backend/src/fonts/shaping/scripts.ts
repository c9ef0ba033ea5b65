import { codePointsOf, extendsCluster } from "@urxvt-ts/kernel";
import { type Bitmap, moved } from "../bitmap.ts";
import type { CellSize, ShapedGlyph, ShapingFont } from "../font.ts";
import { advanceOf, cutToCell, drawCluster, flattenedToRow, type Piece, withStrokeExtended } from "./cluster.ts";

/** The scripts of South and South-East Asia, whose letters change form and place within a syllable. */
export const isSyllabic = (code: number): boolean =>
  (code >= 0x900 && code < 0x10a0) ||
  (code >= 0x1700 && code < 0x1800) ||
  (code >= 0x1900 && code < 0x1c50) ||
  (code >= 0xa800 && code < 0xac00) ||
  (code >= 0x11000 && code < 0x12000);

/** Arabic, Syriac, N'Ko, Adlam and the like, whose letters join. */
export const isCursive = (code: number): boolean =>
  (code >= 0x620 && code < 0x900) || (code >= 0x1e900 && code < 0x1e950);

/** Devanagari, Bengali and Gurmukhi hang from a line. */
const hasHeadline = (code: number) => code >= 0x900 && code < 0xa80;
/** The Arabic letters that do not join the next one, and those that join neither side. */
const ENDS_JOIN =
  /^[\u0621-\u0625\u0627\u0629\u062f-\u0632\u0648\u0671-\u0677\u0688-\u0699\u06c0\u06c3-\u06cb\u06cd\u06cf\u06d2-\u06d5\u06ee\u06ef]|\u200c/;
const isArabicLetter = (text: string) => /^(?=\p{L})[\u0622-\u06ff\u0750-\u077f]/u.test(text);

/** The characters that show a script's joining stroke best: Arabic's tatweel, and na within an Indic block. */
const TATWEEL = 0x640;
const NA = 0x28;
/** So wide that nothing but that stroke is near the glyph's edge. */
const MAGNIFIED = { x: 4, y: 1 };
/** A letter that joins its neighbours is widened by at most this, and the rest of its cell bridged. */
const MAX_STRETCH = 1.2;

/** One character of a word, with its marks. */
export interface Letter {
  readonly text: string;
  readonly cells: number;
}

interface Cluster {
  /** The letters that it is made of; the end is exclusive. */
  readonly start: number;
  end: number;
  readonly glyphs: ShapedGlyph[];
}

/**
 * Shapes a word, given in logical order, and fits each cluster to the cells of its letters. Gives a piece for each
 * cell from left to right, or undefined without HarfBuzz.
 */
export function shapeWord(
  font: ShapingFont,
  name: string,
  letters: readonly Letter[],
  cell: CellSize,
): Piece[] | undefined {
  const clusters = clustersOf(font, letters);
  if (!clusters) return undefined;
  const first = letters[0].text.codePointAt(0) ?? 0;
  const rightToLeft = isCursive(first);
  const joinsAt = (index: number) => {
    const [before, after] = [letters[index - 1]?.text, letters[index]?.text];
    if (before === undefined || after === undefined) return false;
    if (rightToLeft) return isArabicLetter(before) && isArabicLetter(after) && !ENDS_JOIN.test(before);
    return hasHeadline(first) && /^\p{L}/u.test(after);
  };

  return (rightToLeft ? clusters.reverse() : clusters).flatMap(({ start, end, glyphs }) => {
    const cells = letters.slice(start, end).reduce((sum, letter) => sum + letter.cells, 0);
    const joins = rightToLeft ? [joinsAt(end), joinsAt(start)] : [joinsAt(start), joinsAt(end)];
    const shapes = glyphs.map(({ index, advance, right, up }) => [
      index,
      ...[advance, right, up].map((px) => px.toFixed(1)),
    ]);
    let whole: Bitmap | undefined;
    return Array.from({ length: cells }, (_, part) => ({
      key: `${name} ${part}/${cells} ${joins.map(Number)} ${shapes.join(" ")}`,
      draw() {
        whole ??= fitted(font, glyphs, cells * cell.width, joins, rightToLeft ? TATWEEL : (first & ~0x7f) | NA);
        const placed = moved(flattenedToRow(whole, cell, font.pixelSize), -part * cell.width, 0);
        return cutToCell(placed, cell, { left: part === 0, right: part === cells - 1 });
      },
    }));
  });
}

/** In logical order. A cluster is whole grapheme clusters, and whole clusters as the font sees them. */
function clustersOf(font: ShapingFont, letters: readonly Letter[]): Cluster[] | undefined {
  const codes: number[] = [];
  /** For each code point, the letter that begins its grapheme cluster. */
  const owners: number[] = [];
  let graphemeStart = 0;
  letters.forEach(({ text }, letter) => {
    const own = codePointsOf(text);
    if (letter > 0 && !extendsCluster(codes.slice(graphemeStart), own[0])) graphemeStart = codes.length;
    const owner = owners[graphemeStart] ?? letter;
    for (const code of own) owners[codes.push(code) - 1] = owner;
  });
  const glyphs = font.shape(codes);
  if (!glyphs?.length) return undefined;
  const starts = [...new Set(glyphs.map(({ source }) => owners[source]))].sort((a, b) => a - b);
  return starts.map((start, index) => ({
    start: index === 0 ? 0 : start,
    end: starts[index + 1] ?? letters.length,
    glyphs: glyphs.filter(({ source }) => owners[source] === start),
  }));
}

/** A cluster that is too wide is narrowed, not shrunk, so that all letters keep one height. */
function fitted(
  font: ShapingFont,
  glyphs: readonly ShapedGlyph[],
  room: number,
  joins: boolean[],
  modelCode: number,
): Bitmap {
  const x = Math.min(room / (advanceOf(glyphs) || 1), joins.includes(true) ? MAX_STRETCH : 1);
  const drawn = drawCluster(font, glyphs, { x, y: 1 });
  const [joinsLeft, joinsRight] = joins;
  const spare = room - drawn.advance;
  // The first and last letters of a word keep close to the others.
  const left = joinsLeft === joinsRight ? spare >> 1 : joinsLeft ? spare >> 2 : spare - (spare >> 2);
  const model = joins.includes(true) && font.glyphOf(modelCode) && font.renderGlyph(font.glyphOf(modelCode), MAGNIFIED);
  let bitmap = moved(drawn.bitmap, left, 0);
  if (!model) return bitmap;
  if (joinsLeft && left > 0) bitmap = withStrokeExtended(bitmap, left, 0, model);
  if (joinsRight && left < spare) bitmap = withStrokeExtended(bitmap, left + drawn.advance - 1, room - 1, model);
  return bitmap;
}
