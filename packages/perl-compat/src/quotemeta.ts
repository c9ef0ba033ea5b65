const QUOTED = /[^\w\x80-\u{10ffff}]|[\p{Pattern_Syntax}\p{Pattern_White_Space}\p{White_Space}\p{DI}\p{Cc}]/gu;

/** Perl's `quotemeta` and `\Q`: a backslash before everything that could have a meaning in a pattern or a shell. */
export function quotemeta(text: string): string {
  return text.replace(QUOTED, "\\$&");
}
