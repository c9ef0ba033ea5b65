import { expect, test } from "vitest";
import { TestTerminal } from "./harness.ts";

/** Fills a 10x4 screen, and homes the cursor. */
export const FULL = "0123456789abcdefghijklmnopqrstABCDEFGHIJ\x1b[H";
/** Margins round rows 2 to 3 and columns 3 to 6. */
export const BOX = "\x1b[?69h\x1b[2;3r\x1b[3;6s";

/** Tests what output leaves on a 10x4 screen: the rows joined by "|", and the cursor's row and column from 0. */
export function screens(cases: [name: string, output: string, rows: string, cursor?: number[]][]) {
  test.each(cases)("%s", (...[, output, rows, cursor]) => {
    const term = new TestTerminal().write(output);
    expect(term.rows().join("|").replace(/\|+$/, "")).toBe(rows);
    if (cursor) expect(term.cursor).toEqual(cursor);
  });
}

/** Tests the replies of a 10x4 terminal. */
export function replies(cases: [name: string, output: string, reply: string][], flags: string[] = []) {
  test.each(cases)("%s", (_, output, reply) => {
    expect(new TestTerminal(10, 4, flags).ask(output)).toBe(reply);
  });
}
