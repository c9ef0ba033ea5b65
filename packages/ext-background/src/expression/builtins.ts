import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { type Scalar, toNumber } from "@urxvt-ts/images/background";
import { glob } from "./glob.ts";
import { fromBoolean, toInteger, toText, withinLimit } from "./scalars.ts";
import type { Builtin } from "./syntax.ts";

const DAY_MS = 86_400_000;

const scalar = (prototype: string, run: (...args: Scalar[]) => Scalar): Builtin => ({
  prototype,
  run: (args) => [run(...args)],
});

const numeric = (prototype: string, run: (...args: number[]) => number): Builtin =>
  scalar(prototype, (...args) => (args.length > 0 ? run(...args.map(toNumber)) : undefined));

const fileTest = (holds: (path: string) => boolean): Builtin => ({
  prototype: "$",
  run([name], { folder }) {
    const path = resolve(folder, toText(name));
    return [fromBoolean(toText(name) !== "" && existsSync(path) && holds(path))];
  },
});

const calendar = (local: boolean): Builtin => ({
  prototype: ";$",
  run([seconds = Date.now() / 1000], { wantsList }) {
    const moment = new Date(toInteger(seconds) * 1000);
    const offset = (date: Date): number => (local ? date.getTimezoneOffset() : 0);
    const date = new Date(moment.getTime() - offset(moment) * 60_000);
    const year = date.getUTCFullYear();
    if (!wantsList) {
      const [weekday, , month, , time] = date.toUTCString().split(/,? /);
      return [`${weekday} ${month} ${String(date.getUTCDate()).padStart(2)} ${time} ${year}`];
    }
    const standardOffset = Math.max(offset(new Date(year, 0)), offset(new Date(year, 6)));
    const clock = [date.getUTCSeconds(), date.getUTCMinutes(), date.getUTCHours()];
    const day = [date.getUTCDate(), date.getUTCMonth(), year - 1900, date.getUTCDay()];
    const dayOfYear = Math.floor((date.getTime() - Date.UTC(year, 0)) / DAY_MS);
    return [...clock, ...day, dayOfYear, Number(offset(moment) < standardOffset)];
  },
});

function sprintf(format: Scalar, ...args: Scalar[]): string {
  return toText(format).replace(/%([-0]?)(\d*)(?:\.(\d+))?(.?)/g, (whole, flag, width, places = "6", kind) => {
    if (kind === "%") return kind;
    const value = args.shift();
    const forms: Record<string, () => string> = {
      s: () => toText(value),
      d: () => String(toInteger(value)),
      x: () => toInteger(value).toString(16),
      X: () => toInteger(value).toString(16).toUpperCase(),
      f: () => toNumber(value).toFixed(Number(places)),
    };
    if (!(kind in forms)) throw new Error(`sprintf here has no ${whole}`);
    const [text, length] = [forms[kind](), withinLimit(Number(width))];
    if (flag === "0") return text.replace(/^-?/, (sign) => sign.padEnd(length - text.length + sign.length, "0"));
    return flag === "-" ? text.padEnd(length) : text.padStart(length);
  });
}

/** Those of Perl's functions that choose or size a picture. None runs a program or writes a file. */
export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries({
    int: numeric("$", Math.trunc),
    abs: numeric("$", Math.abs),
    sqrt: numeric("$", Math.sqrt),
    sin: numeric("$", Math.sin),
    cos: numeric("$", Math.cos),
    exp: numeric("$", Math.exp),
    log: numeric("$", Math.log),
    atan2: numeric("$$", Math.atan2),
    min: numeric("@", Math.min),
    max: numeric("@", Math.max),
    sum: numeric("@", (...terms) => terms.reduce((total, term) => total + term)),
    rand: scalar(";$", (most) => Math.random() * (toNumber(most) || 1)),
    shuffle: {
      prototype: "@",
      run: (items) =>
        items
          .map((item) => ({ item, place: Math.random() }))
          .sort((first, second) => first.place - second.place)
          .map(({ item }) => item),
    },

    time: scalar("", () => Math.floor(Date.now() / 1000)),
    localtime: calendar(true),
    gmtime: calendar(false),

    undef: scalar("", () => undefined),
    defined: scalar("$", (value) => fromBoolean(value !== undefined)),
    scalar: scalar("$", (value) => value),
    length: scalar("$", (text) => toText(text).length),
    lc: scalar("$", (text) => toText(text).toLowerCase()),
    uc: scalar("$", (text) => toText(text).toUpperCase()),
    join: scalar("$@", (glue, ...items) => items.map(toText).join(toText(glue))),
    sprintf: scalar("$@", sprintf),
    warn: {
      prototype: "@",
      run(parts, { warn }) {
        warn(parts.map(toText).join("").trimEnd());
        return [1];
      },
    },
    die: scalar("@", (...parts) => {
      throw new Error(parts.map(toText).join("") || "died");
    }),

    glob: {
      prototype: "$",
      run: ([patterns], { wantsList, folder, home }) =>
        glob(toText(patterns), folder, home).slice(0, wantsList ? undefined : 1),
    },
    "-e": fileTest(() => true),
    "-f": fileTest((path) => statSync(path).isFile()),
    "-d": fileTest((path) => statSync(path).isDirectory()),
  } satisfies Record<string, Builtin>),
);
