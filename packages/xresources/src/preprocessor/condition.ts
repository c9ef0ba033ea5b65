import type { Macros } from "./macros.ts";

const MAX_TOKENS = 500;

/** By rising precedence. */
const OPERATORS: Record<string, (left: number, right: number) => number | boolean>[] = [
  { "||": (a, b) => a !== 0 || b !== 0 },
  { "&&": (a, b) => a !== 0 && b !== 0 },
  { "==": (a, b) => a === b, "!=": (a, b) => a !== b },
  { "<": (a, b) => a < b, ">": (a, b) => a > b, "<=": (a, b) => a <= b, ">=": (a, b) => a >= b },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => Math.trunc(a / b), "%": (a, b) => a % b },
];

/** The outcome of an `#if`, or undefined if it is not integer arithmetic. As in C, unknown names are 0. */
export function evaluateCondition(expression: string, macros: Macros): boolean | undefined {
  const resolved = expression.replace(/\bdefined\b\s*(?:\(\s*(\w+)\s*\)|(\w+))/g, (_, enclosed, bare) =>
    macros.has(enclosed ?? bare) ? "1" : "0",
  );
  const tokens: string[] = macros.expand(resolved).match(/\w+|\|\||&&|[=!<>]=|\S/g) ?? [];
  if (tokens.length > MAX_TOKENS) return undefined;
  let malformed = false;

  const operand = (): number => {
    const token = tokens.shift() ?? "";
    if (token === "!") return Number(operand() === 0);
    if (token === "-") return -operand();
    if (token === "(") {
      const inner = binary(0);
      if (tokens.shift() !== ")") malformed = true;
      return inner;
    }
    if (!/^\w/.test(token)) malformed = true;
    return Number(token) || 0;
  };
  const binary = (level: number): number => {
    if (level === OPERATORS.length) return operand();
    let value = binary(level + 1);
    while (Object.hasOwn(OPERATORS[level], tokens[0])) {
      const [operator] = tokens.splice(0, 1);
      value = Number(OPERATORS[level][operator](value, binary(level + 1)));
    }
    return value;
  };

  const value = binary(0);
  return malformed || tokens.length > 0 || !Number.isFinite(value) ? undefined : value !== 0;
}
