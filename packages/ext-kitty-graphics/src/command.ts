const LETTER_KEYS = "atod";
const SIGNED_KEYS = "zHV";
const NUMBER_KEYS = [..."qfsvSOiIpmxywhXYcrCUzPQHV"] as NumberKey[];

type Letters<Text> = Text extends `${infer First}${infer Rest}` ? First | Letters<Rest> : never;
type NumberKey = Letters<"qfsvSOiIpmxywhXYcrCUzPQHV">;

/** The keys of one escape code, under the protocol's own letters, whose meaning depends on the action `a`. */
export type Command = Record<NumberKey, number> &
  Record<Letters<typeof LETTER_KEYS>, string> & {
    /** The keys that were given. */
    given: string;
    /** A key had a value of the wrong kind. */
    malformed: boolean;
  };

/** A refusal. Its message is the answer, and never holds text that the program chose. */
export class Refusal extends Error {
  constructor(code: `E${string}`, reason: string) {
    super(`${code}:${reason}`);
  }
}

const DEFAULTS = Object.freeze({
  ...Object.fromEntries(NUMBER_KEYS.map((key) => [key, 0])),
  ...{ a: "t", t: "d", o: "", d: "a", given: "", malformed: false },
}) as Command;

/** Keys that it does not know are ignored. */
export function parseCommand(text: string): Command {
  const command = { ...DEFAULTS };
  for (const pair of text.split(",")) {
    if (pair === "") continue;
    const [key, value] = [pair[0], pair.slice(2)];
    const number = /^-?\d{1,10}$/.test(value) ? Number(value) : Number.NaN;
    const fits = SIGNED_KEYS.includes(key) ? number === (number | 0) : number === number >>> 0;
    command.given += key;
    if (pair[1] !== "=") command.malformed = true;
    else if (LETTER_KEYS.includes(key) && value.length === 1) command[key as "a"] = value;
    else if (fits && NUMBER_KEYS.includes(key as NumberKey)) command[key as NumberKey] = number;
    else if (key in DEFAULTS) command.malformed = true;
  }
  return command;
}

/** What to send back, if anything. `id` is that of the image, which the terminal may have chosen. */
export function answerTo({ i, I, p, q }: Command, message: string, id = i, frame = 0): string | undefined {
  if ((i === 0 && I === 0) || q >= (message === "OK" ? 1 : 2)) return undefined;
  const keys = Object.entries({ i: id, I, p, r: frame }).filter(([, value]) => value > 0);
  return `G${keys.map((pair) => pair.join("=")).join()};${message}`;
}
