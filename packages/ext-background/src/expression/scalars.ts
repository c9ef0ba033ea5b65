import { type Scalar, toNumber } from "@urxvt-ts/images/background";

/** Of a range, or of a repeated string. */
const MAX_LENGTH = 1 << 16;

export const isTrue = (value: Scalar): boolean => Boolean(value) && value !== "0";
export const fromBoolean = (holds: boolean): Scalar => (holds ? 1 : "");

export function toText(value: Scalar): string {
  if (typeof value === "object") throw new TypeError("expected text, but got an image or a list");
  return String(typeof value === "number" ? Number(value.toPrecision(15)) : (value ?? ""));
}

export const toInteger = (value: Scalar): number => Math.trunc(toNumber(value));

export function withinLimit(length: number): number {
  if (length > MAX_LENGTH) throw new RangeError(`a list or a string is longer than ${MAX_LENGTH}`);
  return Math.max(0, length);
}

function divisor(value: number): number {
  if (value === 0) throw new RangeError("division by zero");
  return value;
}

type Binary = (left: Scalar, right: Scalar) => Scalar;

const numeric =
  (operate: (left: number, right: number) => Scalar): Binary =>
  (left, right) =>
    operate(toNumber(left), toNumber(right));

/** Each comparison, for numbers and for text, by what it makes of an order of -1, 0 or 1. */
const COMPARISONS: [string, string, (order: number) => Scalar][] = [
  ["<=>", "cmp", (order) => order],
  ["==", "eq", (order) => fromBoolean(order === 0)],
  ["!=", "ne", (order) => fromBoolean(order !== 0)],
  ["<", "lt", (order) => fromBoolean(order < 0)],
  [">", "gt", (order) => fromBoolean(order > 0)],
  ["<=", "le", (order) => fromBoolean(order <= 0)],
  [">=", "ge", (order) => fromBoolean(order >= 0)],
];

const orderOf = <Value>(left: Value, right: Value): number => Number(left > right) - Number(left < right);

export const BINARY: Readonly<Record<string, Binary>> = {
  "+": numeric((left, right) => left + right),
  "-": numeric((left, right) => left - right),
  "*": numeric((left, right) => left * right),
  "/": numeric((left, right) => left / divisor(right)),
  "**": numeric((left, right) => left ** right),
  "%"(left, right) {
    const modulus = divisor(toInteger(right));
    return ((toInteger(left) % modulus) + modulus) % modulus;
  },
  "&": numeric((left, right) => (left & right) >>> 0),
  "|": numeric((left, right) => (left | right) >>> 0),
  "^": numeric((left, right) => (left ^ right) >>> 0),
  "<<": numeric((left, right) => Math.trunc(left) * 2 ** Math.trunc(right)),
  ">>": numeric((left, right) => Math.trunc(left / 2 ** Math.trunc(right))),
  ".": (left, right) => toText(left) + toText(right),
  x(left, right) {
    const count = Math.max(0, toInteger(right));
    withinLimit(toText(left).length * count);
    return toText(left).repeat(count);
  },
  ...Object.fromEntries(
    COMPARISONS.flatMap(([ofNumbers, ofText, judge]): [string, Binary][] => [
      [ofNumbers, numeric((left, right) => judge(orderOf(left, right)))],
      [ofText, (left, right) => judge(orderOf(toText(left), toText(right)))],
    ]),
  ),
};
