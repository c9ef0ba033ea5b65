import factory from "bidi-js";

/** The package declares a default export, but is CommonJS, where the module itself is that. */
const createBidi = factory as unknown as typeof factory.default;

/** The blocks of the scripts that are written from the right, and the controls that reverse other text. */
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** A character of a line, in the place where it is shown. */
export interface Placed {
  /** Its place in the logical order. */
  readonly index: number;
  readonly reversed: boolean;
}

/** Unicode's bidirectional algorithm, for lines that start at the left. */
export class Reordering {
  private readonly bidi = createBidi();

  /** Takes characters with their marks, and gives them from left to right. Undefined if none is written from the right. */
  order(characters: readonly string[]): Placed[] | undefined {
    if (!RIGHT_TO_LEFT.test(characters.join(""))) return undefined;
    const units = characters.map(asUnits);
    const { levels } = this.bidi.getEmbeddingLevels(units.join(""), "ltr");
    let offset = 0;
    const placed = units.map(({ length }, index) => {
      const level = levels[offset];
      offset += length;
      return { index, level, reversed: level % 2 === 1 };
    });
    for (let level = Math.max(...placed.map((each) => each.level)); level > 0; level--) {
      for (let start = 0, end = 0; start < placed.length; start = ++end) {
        while (placed[end]?.level >= level) end++;
        if (end > start) placed.splice(start, end - start, ...placed.slice(start, end).reverse());
      }
    }
    return placed;
  }

  /** An opening bracket for a closing one, and the like. */
  mirrored(code: number): number {
    return this.bidi.getMirroredCharacter(String.fromCodePoint(code))?.codePointAt(0) ?? code;
  }
}

/** The library takes UTF-16 units, so others of the same direction stand in for characters of two. */
function asUnits(text: string): string {
  // The lines and blocks that part a program's panes end a run, as a Latin letter does.
  if (/^[\u2500-\u259f]/.test(text)) return "a";
  return text.replace(/[^\0-\uffff]/gu, (char, at) => {
    if (at > 0) return "";
    return RIGHT_TO_LEFT.test(char) ? "\u05d0" : /\p{L}/u.test(char) ? "a" : "!";
  });
}
