import { isBlank, isName, tokenize } from "./tokens.ts";

const MAX_TOKENS = 500;

/** C computes in 64 bits, and without a sign as soon as one operand has none. */
interface Integer {
  value: bigint;
  unsigned: boolean;
}

/** Undefined stands for a division by zero, which is no fault in an operand that is not needed. */
type Outcome = Integer | undefined;

type Operator = (left: bigint, right: bigint) => bigint | boolean | undefined;

const shift = (value: bigint, by: bigint) => value << (by > 64n ? 64n : by < -64n ? -64n : by);

/** By rising precedence. */
const OPERATORS: readonly Record<string, Operator>[] = [
  { "||": (a, b) => a !== 0n || b !== 0n },
  { "&&": (a, b) => a !== 0n && b !== 0n },
  { "|": (a, b) => a | b },
  { "^": (a, b) => a ^ b },
  { "&": (a, b) => a & b },
  { "==": (a, b) => a === b, "!=": (a, b) => a !== b },
  { "<": (a, b) => a < b, ">": (a, b) => a > b, "<=": (a, b) => a <= b, ">=": (a, b) => a >= b },
  { "<<": shift, ">>": (a, b) => shift(a, -b) },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => (b ? a / b : undefined), "%": (a, b) => (b ? a % b : undefined) },
];

const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

export interface Questions {
  isDefined(name: string): boolean;
  /** Takes a file name with its quotation marks or angle brackets. */
  hasInclude(argument: string): boolean;
}

/** The outcome of an `#if` whose macros have been expanded, or undefined if it is not C. Unknown names are 0. */
export function evaluateCondition(expression: string, questions: Questions): boolean | undefined {
  const answered = expression.replace(/\b__has_include(?:_next)?\s*\(\s*("[^"]*"|<[^>]*>)\s*\)/g, (_, file) =>
    questions.hasInclude(file) ? " 1 " : " 0 ",
  );
  const tokens = tokenize(answered).flatMap((token) => (isBlank(token) ? [] : token.text));
  if (tokens.length > MAX_TOKENS) return undefined;
  let malformed = false;
  const accept = (token: string) => tokens[0] === token && tokens.shift() !== undefined;
  const insist = (holds: boolean) => {
    malformed ||= !holds;
  };

  const operand = (): Outcome => {
    const token = tokens.shift() ?? "";
    if (token === "(") {
      const inner = list();
      insist(accept(")"));
      return inner;
    }
    if (token === "defined") {
      const enclosed = accept("(");
      const name = tokens.shift() ?? "";
      insist(isName(name) && (!enclosed || accept(")")));
      return integer(questions.isDefined(name));
    }
    if (/^[-+~!]$/.test(token)) {
      const inner = operand();
      if (!inner || token === "+") return inner;
      if (token === "!") return integer(inner.value === 0n);
      return integer(token === "-" ? -inner.value : ~inner.value, inner.unsigned);
    }
    const constant = isName(token) ? integer(0n) : parseConstant(token);
    insist(constant !== undefined);
    return constant;
  };
  const binary = (level: number): Outcome => {
    if (level === OPERATORS.length) return operand();
    let left = binary(level + 1);
    while (Object.hasOwn(OPERATORS[level], tokens[0])) {
      const [name] = tokens.splice(0, 1);
      left = apply(name, OPERATORS[level][name], left, binary(level + 1));
    }
    return left;
  };
  const choice = (): Outcome => {
    const test = binary(0);
    if (!accept("?")) return test;
    const first = list();
    insist(accept(":"));
    const second = choice();
    const chosen = test && (test.value ? first : second);
    return chosen && integer(chosen.value, first?.unsigned || second?.unsigned);
  };
  const list = (): Outcome => {
    const first = choice();
    return accept(",") ? list() : first;
  };

  const outcome = list();
  return malformed || tokens.length > 0 || !outcome ? undefined : outcome.value !== 0n;
}

function integer(value: bigint | boolean, unsigned = false): Integer {
  if (typeof value === "boolean") return { value: BigInt(value), unsigned: false };
  return { value: unsigned ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value), unsigned };
}

function apply(name: string, operator: Operator, left: Outcome, right: Outcome): Outcome {
  if (left && name === (left.value ? "||" : "&&")) return integer(left.value !== 0n);
  if (!left || !right) return undefined;
  const isShift = name === "<<" || name === ">>";
  const unsigned = left.unsigned || (right.unsigned && !isShift);
  const value = operator(
    integer(left.value, unsigned).value,
    isShift ? right.value : integer(right.value, unsigned).value,
  );
  return value === undefined ? undefined : integer(value, unsigned);
}

function parseConstant(token: string): Integer | undefined {
  const [, digits, suffix] = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/i.exec(token) ?? [];
  if (digits) {
    const value = BigInt(digits.replace(/^0(?=\d)/, "0o"));
    return integer(value, /u/i.test(suffix) || value >= 1n << 63n);
  }
  const [, octal, hex, escaped, plain] = /^'(?:\\([0-7]{1,3})|\\x([\da-fA-F]{1,2})|\\(.)|([^\\']))'$/.exec(token) ?? [];
  if (octal ?? hex) return integer(BigInt(octal ? `0o${octal}` : `0x${hex}`));
  const code = ESCAPES[escaped] ?? (escaped ?? plain)?.charCodeAt(0);
  return code === undefined ? undefined : integer(BigInt(code));
}
