const SIGNATURES = {
  PNG: /^\x89PNG\r\n/,
  JPEG: /^\xff\xd8\xff/,
  GIF: /^GIF8[79]a/,
  WebP: /^RIFF.{4}WEBP/s,
  XPM: /^(\s*\/\*\s*XPM\s*\*\/|! XPM2)/,
  TIFF: /^(II[*+]\0|MM\0[*+])/,
  AVIF: /^.{4}ftypavi[fs]/s,
  SVG: /^(\xef\xbb\xbf)?\s*<(\?xml|svg|!--|!DOCTYPE svg)/,
};

export type Format = keyof typeof SIGNATURES;

/** What may be decoded unless the caller says otherwise. The others have far larger decoders. */
export const COMMON_FORMATS: readonly Format[] = ["PNG", "JPEG", "GIF", "WebP", "XPM"];
export const ALL_FORMATS: readonly Format[] = [...COMMON_FORMATS, "TIFF", "AVIF", "SVG"];

export const hasFormat = (file: Buffer, format: Format): boolean =>
  SIGNATURES[format].test(file.toString("latin1", 0, 64));

/** A file's content says what it is, whatever its name. */
export function formatOf<Among extends Format>(file: Buffer, among: readonly Among[]): Among {
  const format = among.find((name) => hasFormat(file, name));
  if (!format) throw new Error(`not a ${among.join(", ").replace(/, (?=\w+$)/, " or ")} file`);
  return format;
}
