/** Grapheme_Cluster_Break, split further by Indic_Conjunct_Break and Extended_Pictographic. */
export const GraphemeClass = {
  other: 0,
  control: 1,
  prepend: 2,
  pictograph: 3,
  regional: 4,
  consonant: 5,
  hangulL: 6,
  hangulV: 7,
  hangulT: 8,
  /** Or LV, which every 28th syllable is. */
  hangulLvt: 9,
  hangulLv: 10,
  // Those from here on join whatever they follow.
  spacingMark: 11,
  extend: 12,
  /** An extender that ends a conjunct, as ZWNJ does. */
  nonJoiner: 13,
  linker: 14,
  joiner: 15,
} as const;

export const CLASS_BITS = 4;
