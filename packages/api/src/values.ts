/** Bytes. A string stands for its encoding in the terminal's locale. The terminal hands out `Buffer`s. */
export type Octets = string | Uint8Array;

/**
 * A string whose index n is cell n. A wide character is followed by `NOCHAR`, or is a surrogate pair that fills both
 * cells; a tab is followed by a `NOCHAR` for each further cell. Anything else that is longer than one UTF-16 unit (a
 * letter with combining marks, a narrow character above U+FFFF) is a placeholder from U+E000 to U+F8FF.
 * `special_encode` and `special_decode` convert from and to ordinary strings.
 */
export type CellText = string;

/** Rows 0 to `nrow - 1` are the live screen; -1 to `top_row` are the history. */
export type Coordinates = [row: number, col: number];

/** Ends when it is disposed, and at the latest with the extension that made it. Disposing twice is harmless. */
export interface Guard {
  dispose(): void;
}

/** Rows of 8-bit red, green, blue and straight alpha. */
export interface Image {
  width: number;
  height: number;
  data: Uint8Array;
  /** A promise that every alpha is 255, which lets a picture be drawn sooner. */
  opaque?: boolean;
}

/** What a terminal is about to run. `on_child_spawn` may change it. */
export interface ChildProgram {
  file: string;
  args: string[];
  /** The name that it sees, if that is not `file`. That of a login shell starts with `-`. */
  argv0: string | undefined;
  env: Record<string, string>;
}
