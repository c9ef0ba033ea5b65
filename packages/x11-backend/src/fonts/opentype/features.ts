/** The lists of scripts and features lie within this many bytes of a GSUB table's start. */
export const FEATURE_LIST_BYTES = 1 << 17;

/** The tags of the substitutions that a font has for Latin text. Reading them here spares most fonts HarfBuzz. */
export function latinFeatures(gsub: Buffer): Set<string> {
  const tags = new Set<string>();
  const word = (at: number) => gsub.readUInt16BE(at);
  const tag = (at: number) => gsub.toString("latin1", at, at + 4);
  try {
    const [scripts, features] = [word(4), word(6)];
    for (let record = scripts + 2, left = word(scripts); left > 0; left--, record += 6) {
      const script = scripts + word(record + 4);
      if (!["DFLT", "latn"].includes(tag(record)) || word(script) === 0) continue;
      const language = script + word(script);
      for (let at = 0; at < word(language + 4); at++) tags.add(tag(features + 2 + 6 * word(language + 6 + 2 * at)));
    }
  } catch {
    // The table is cut short.
  }
  return tags;
}
