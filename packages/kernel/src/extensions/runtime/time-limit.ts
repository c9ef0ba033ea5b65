import { Script } from "node:vm";

const SLOT = "urxvt-ts.limited-work";
const CALL_SLOT = new Script(`globalThis[Symbol.for("${SLOT}")]()`, { filename: "time-limit" });

export class TimeoutError extends Error {
  override readonly name = "TimeoutError";
}

/**
 * Runs `work`, and stops it wherever it is after `milliseconds`: also inside a regular expression, and without
 * running its `finally` blocks. Each call starts a thread, which takes about 90 µs.
 */
export function runWithTimeLimit<Result>(milliseconds: number, work: () => Result, onTimeout: () => Result): Result {
  const slot = Symbol.for(SLOT);
  let outcome: { result: Result } | undefined;
  Reflect.set(globalThis, slot, () => {
    Reflect.set(globalThis, slot, undefined);
    outcome = { result: work() };
  });
  try {
    CALL_SLOT.runInThisContext({ timeout: Math.max(1, Math.ceil(milliseconds)), displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
  }
  return outcome ? outcome.result : onTimeout();
}
