import { printable, rot13, shellQuote } from "@urxvt-ts/ext-kit";

type Conversion = [label: string, convert: (text: string) => string];

const EVAL_LIMIT_MS = 500;

/** The ways to rewrite a text that make sense for it. */
export function conversions(text: string): Conversion[] {
  const hex = (text.codePointAt(0) ?? 0).toString(16);
  const [, file, line] = /^([^\s\p{Cc}]+):(\d+):?$/u.exec(text) ?? [];
  const offers: [applies: boolean, ...Conversion][] = [
    [text.includes("\n"), "Join the lines", () => text.replaceAll("\n", " ")],
    [true, "ROT13", rot13],
    [true, "Evaluate as JavaScript", evaluate],
    [true, `Code point (${hex})`, () => hex],
    [!!file, `Keys for vi to open '${printable(file ?? "", 40)}'`, () => `\x1b:e ${viQuote(file)}\r:${line}\r`],
    [text.includes("%") && !/%(?![\da-f]{2})/i.test(text), "Decode %XX escapes", unescapeUri],
    [/[ \t"'\\|&;<>()]/.test(text), "Quote for the shell", shellQuote],
  ];
  return offers.filter(([applies]) => applies).map(([, ...conversion]) => conversion);
}

/** A number in decimal, hex and octal; nothing for other text. */
export function numberForms(text: string): string[] {
  if (!/^(?:0x[\da-f]{1,32}|\d{1,39})$/i.test(text)) return [];
  const value = BigInt(/^0[0-7]+$/.test(text) ? `0o${text}` : text);
  return [`${value}`, `0x${value.toString(16)}`, `0${value.toString(8)}`];
}

/** The text may be a stranger's, so it sees only the language's own globals: no `process`, no `require`, no terminal. */
function evaluate(code: string): string {
  const { runInNewContext } = process.getBuiltinModule("node:vm");
  const globals = Object.assign(Object.create(null), { code });
  // Even turning a value or an error into a string can run its code, so that too happens under the limit.
  const program = 'try { try { "" + (0, eval)(code) } catch (error) { "" + error } } catch { "Error" }';
  try {
    return runInNewContext(program, globals, { timeout: EVAL_LIMIT_MS, microtaskMode: "afterEvaluate" });
  } catch {
    return `stopped after ${EVAL_LIMIT_MS} ms`;
  }
}

/** In `:e`, vi would run backquotes, take `|` as the next command and `+` as one to run. */
function viQuote(file: string): string {
  return file.replace(/[^\w./~:,@=\x80-\uffff-]/g, "\\$&");
}

function unescapeUri(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text.replace(/%(..)/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  }
}
