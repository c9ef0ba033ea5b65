import { unsupported } from "../error.ts";

export interface Flags {
  ignoreCase: boolean;
  multiline: boolean;
  dotAll: boolean;
  /** 1 for /x; 2 for /xx, which also skips blanks inside classes. */
  freeSpacing: number;
  noCapture: boolean;
  ascii: boolean;
}

export const NO_FLAGS: Readonly<Flags> = {
  ignoreCase: false,
  multiline: false,
  dotAll: false,
  freeSpacing: 0,
  noCapture: false,
  ascii: false,
};

export function withFlags(base: Flags, letters: string, on = true): Flags {
  const flags = { ...base };
  for (const letter of letters) {
    if (letter === "i") flags.ignoreCase = on;
    else if (letter === "m") flags.multiline = on;
    else if (letter === "s") flags.dotAll = on;
    else if (letter === "n") flags.noCapture = on;
    else if (letter === "x") flags.freeSpacing = on ? letters.split("x").length - 1 : 0;
    else if ("adlu".includes(letter)) flags.ascii = letter === "a";
    else if (!"op".includes(letter)) unsupported(`the flag /${letter}`);
  }
  return flags;
}
