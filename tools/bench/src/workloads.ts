export const COLS = 120;
export const ROWS = 40;

/** Seeded, so that every run and every terminal gets the same bytes. */
class Source {
  private state = 0x2545f491;

  between(low: number, high: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return low + ((this.state >>> 0) % (high - low + 1));
  }

  pick<T>(choices: ArrayLike<T>): T {
    return choices[this.between(0, choices.length - 1)];
  }

  repeat(low: number, high: number, make: () => string, separator = ""): string {
    return Array.from({ length: this.between(low, high) }, make).join(separator);
  }

  word(): string {
    return this.repeat(1, 12, () => this.pick("etaoinshrdlucmfwypvbgkqjxzETAOIN0123456789-_./"));
  }

  rgb(): string {
    return this.repeat(3, 3, () => `${this.between(0, 255)}`, ";");
  }

  foreignWord(): string {
    if (this.between(0, 19) === 0) return this.pick(["🙂", "🚀", "re\u0301sume\u0301", "Größe"]);
    const [first, last] = this.pick(SCRIPTS);
    return this.repeat(2, 6, () => String.fromCodePoint(this.between(first, last)));
  }
}

/** Han, hiragana, Cyrillic, Greek, box drawing. */
const SCRIPTS = [
  [0x4e00, 0x51ff],
  [0x3041, 0x3096],
  [0x430, 0x44f],
  [0x3b1, 0x3c9],
  [0x2500, 0x254b],
];

const textLine = (from: Source, most: number) => `${from.repeat(1, most, () => from.word(), " ")}\r\n`;

/** A syntax theme has few colours. */
const THEME = ["248;248;242", "249;38;114", "166;226;46", "230;219;116", "102;217;239", "174;129;255", "117;113;94"];

const highlighted = (from: Source) => from.repeat(1, 12, () => `\x1b[38;2;${from.pick(THEME)}m${from.word()}`, " ");

/** Each makes one self-contained piece of its kind of output. */
const PIECES = {
  ascii: (from: Source) => textLine(from, 18),
  colour: (from: Source) =>
    `${from.repeat(6, 14, () => `\x1b[${from.pick([0, 0, 1, 4])};38;5;${from.between(0, 255)}m${from.word()}`, " ")}\x1b[m\r\n`,
  unicode: (from: Source) => `${from.repeat(1, 14, () => from.foreignWord(), " ")}\r\n`,
  tui: (from: Source) =>
    `\x1b[${from.between(1, ROWS)};${from.between(1, COLS - 15)}H\x1b[${from.between(31, 37)}m${from.word()}\x1b[m${from.pick(["", "", "", "\x1b[K"])}`,
  region: (from: Source) => `\x1b[3;${ROWS - 2}r\x1b[${ROWS - 2}H${from.repeat(40, 80, () => textLine(from, 6))}\x1b[r`,
  truecolor: (from: Source) => `${highlighted(from)}\x1b[m\r\n`,
  editor: (from: Source) =>
    `\x1b[?25l\x1b[${from.between(1, ROWS)}H\x1b[48;2;39;40;34m${highlighted(from)}\x1b[K\x1b(B\x1b[m\x1b[?25h`,
  picture: (from: Source) =>
    `${from.repeat(COLS - 1, COLS - 1, () => `\x1b[38;2;${from.rgb()};48;2;${from.rgb()}m▀`)}\x1b[m\r\n`,
};

export type Workload = keyof typeof PIECES;
export const WORKLOADS = Object.keys(PIECES) as Workload[];

/** A little over `megabytes` MB of output. */
export function workload(name: Workload, megabytes: number): Buffer {
  const source = new Source();
  const pieces: Buffer[] = [];
  for (let size = 0; size < 1e6; size += pieces[pieces.length - 1].length) {
    pieces.push(Buffer.from(PIECES[name](source)));
  }
  return Buffer.concat(Array(megabytes).fill(Buffer.concat(pieces)));
}

/** `count` lines of the ascii workload, rounded up to a thousand. */
export function lines(count: number): Buffer {
  const source = new Source();
  const thousand = Buffer.from(source.repeat(1000, 1000, () => textLine(source, 18)));
  return Buffer.concat(Array(Math.ceil(count / 1000)).fill(thousand));
}

export const PACED_SECONDS = 3;

/** The steps of each kind of work, to be spread evenly over `PACED_SECONDS`. */
export function pacedWork(): Record<string, Buffer[]> {
  const source = new Source();
  const text = Array.from({ length: 2000 }, () => source.repeat(0, 10, () => source.word(), " ").slice(0, COLS - 1));
  const steps = (perSecond: number, make: (step: number) => string) =>
    Array.from({ length: perSecond * PACED_SECONDS }, (_, step) => Buffer.from(make(step)));
  const row = (y: number, line: number) => `\x1b[${y + 1}H\x1b[38;2;${THEME[line % THEME.length]}m${text[line]}\x1b[K`;
  const page = (top: number) => Array.from({ length: ROWS }, (_, y) => row(y, (top + y) % text.length)).join("");
  return {
    "typing, 15 keys/s": steps(15, () => source.pick("etaoinshrdlu")),
    "a log, 200 lines/s": steps(200, (step) => `${text[step]}\n`),
    "a pager, 60 lines/s": steps(60, (step) => `\x1b[${ROWS}H\n${text[step]}`),
    "an editor, 60 pages/s": steps(60, (step) => page(step * 7)),
    "the same, each page all new": steps(60, (step) => page(step * ROWS)),
  };
}

/** About 1 MB each of what is hardest to draw. */
export function hardOutput(): Record<string, Buffer> {
  const source = new Source();
  const times = (count: number, make: () => string) => source.repeat(count, count, make);
  const cell = () => `\x1b[38;5;${source.between(0, 255)};48;5;${source.between(0, 255)}m${source.pick("ABCDEFGH")}`;
  const han = () => String.fromCodePoint(source.between(0x4e00, 0x4e00 + 20_000));
  return {
    "coloured cells": Buffer.from(times(10, () => `\x1b[H${times(COLS * ROWS, cell)}`)),
    "many characters": Buffer.from(times(6000, () => `${times(55, han)}\n`)),
  };
}
