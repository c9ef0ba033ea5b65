import { CLASS_BITS, GraphemeClass as Class } from "./grapheme-classes.ts";
import { GRAPHEME_CLASSES, TWO_STYLES } from "./grapheme-ranges.ts";
import { charWidth } from "./width.ts";

const TEXT_SELECTOR = 0xfe0e;
const EMOJI_SELECTOR = 0xfe0f;
const FIRST_SYLLABLE = 0xac00;
const FINALS = 28;
const CLASS_MASK = (1 << CLASS_BITS) - 1;

function valueIn(ranges: readonly number[], code: number): number {
  const limit = (code << CLASS_BITS) | CLASS_MASK;
  let low = 0;
  for (let high = ranges.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (ranges[middle] <= limit) low = middle;
    else high = middle;
  }
  return ranges[low] & CLASS_MASK;
}

function classOf(code: number): number {
  if (code >= 0x20 && code < 0x7f) return Class.other;
  const found = valueIn(GRAPHEME_CLASSES, code);
  return found === Class.hangulLvt && (code - FIRST_SYLLABLE) % FINALS === 0 ? Class.hangulLv : found;
}

const isExtender = (kind: number) => kind === Class.extend || kind === Class.nonJoiner || kind === Class.linker;
const isSkinTone = (code: number) => code >= 0x1f3fb && code <= 0x1f3ff;

/** Whether a character joins the next one even if that is an ordinary letter or syllable. */
export function leadsCluster(code: number): boolean {
  const kind = classOf(code);
  return kind === Class.prepend || kind === Class.hangulL;
}

/** Whether the code point `next` belongs to the grapheme cluster that `cluster` begins, by UAX #29. */
export function extendsCluster(cluster: readonly number[], next: number): boolean {
  let at = cluster.length - 1;
  const before = classOf(cluster[at]);
  const after = classOf(next);
  if (before === Class.control || after === Class.control) return cluster[at] === 0x0d && next === 0x0a;
  if (after >= Class.spacingMark || before === Class.prepend) return true;
  switch (after) {
    case Class.hangulL:
    case Class.hangulLv:
    case Class.hangulLvt:
      return before === Class.hangulL;
    case Class.hangulV:
      return before === Class.hangulL || before === Class.hangulLv || before === Class.hangulV;
    case Class.hangulT:
      return before >= Class.hangulV && before <= Class.hangulLv;
    case Class.regional:
      return before === Class.regional && (at === 0 || classOf(cluster[at - 1]) !== Class.regional);
    case Class.pictograph:
      if (before !== Class.joiner) return false;
      do at--;
      while (at >= 0 && isExtender(classOf(cluster[at])));
      return at >= 0 && classOf(cluster[at]) === Class.pictograph;
    case Class.consonant:
      return endsInConjunct(cluster);
    default:
      return false;
  }
}

function endsInConjunct(cluster: readonly number[]): boolean {
  let linked = false;
  for (let at = cluster.length - 1; at >= 0; at--) {
    const kind = classOf(cluster[at]);
    if (kind === Class.linker) linked = true;
    else if (kind !== Class.extend && kind !== Class.joiner) return linked && kind === Class.consonant;
  }
  return false;
}

/** The cells that a grapheme cluster takes in mode 2027: those of its first character, or two for an emoji. */
export function clusterWidth(cluster: readonly number[]): 0 | 1 | 2 {
  const [first, second] = cluster;
  const kind = classOf(first);
  if (kind === Class.regional) return 2;
  const width = charWidth(first);
  if (second === undefined) return width;
  if (kind === Class.pictograph && cluster.some((code, at) => at > 0 && (isSkinTone(code) || classOf(code) === kind))) {
    return 2;
  }
  if ((second !== EMOJI_SELECTOR && second !== TEXT_SELECTOR) || !valueIn(TWO_STYLES, first)) return width;
  // The mode's draft keeps the width after U+FE0E, but the libraries that programs count with do not.
  return second === EMOJI_SELECTOR ? 2 : 1;
}

/** Sets to 0 the width of each character that may join a cluster, or be wider as one. */
export function hideClusterParts(widths: Uint8Array): void {
  GRAPHEME_CLASSES.forEach((range, at) => {
    const kind = range & CLASS_MASK;
    if (kind <= Class.control || kind === Class.hangulLvt) return;
    widths.fill(0, range >> CLASS_BITS, GRAPHEME_CLASSES[at + 1] >> CLASS_BITS);
  });
}

export function codePointsOf(text: string): number[] {
  return Array.from(text, (char) => char.codePointAt(0) ?? 0);
}
