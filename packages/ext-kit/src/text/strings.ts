/** Makes untrusted text fit for one row: controls show as `·`, and what exceeds `max` characters as `...`. */
export function printable(text: string, max = 1000): string {
  const characters = Array.from(text.slice(0, 2 * max + 2));
  const shown = characters.slice(0, max).join("") + (characters.length > max ? "..." : "");
  // A zero-width character needs something to sit on.
  return shown.replace(/[\p{Cc}\uffff]|^[\p{M}\p{Cf}\u1160-\u11ff\ud7b0-\ud7ff]/gu, "·");
}

export function rot13(text: string): string {
  return text.replace(/[A-Za-z]/g, (letter) =>
    String.fromCharCode(letter.charCodeAt(0) + (letter.toLowerCase() < "n" ? 13 : -13)),
  );
}

/** One shell word: a backslash before each ASCII character that is not a letter, a digit or `_`. */
export function shellQuote(text: string): string {
  // A shell drops a newline that follows a backslash.
  return text.replace(/[^\w\x80-\uffff]/g, (character) => (character === "\n" ? "'\n'" : `\\${character}`));
}
