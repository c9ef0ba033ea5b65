import { type RunningScriptOptions, Script } from "node:vm";

const SLOT = Symbol.for("urxvt-ts.limited-work");
const CALL_SLOT = new Script(`globalThis[Symbol.for("${SLOT.description}")]()`, { filename: "time-limit" });
const STOPPED = ["ERR_SCRIPT_EXECUTION_TIMEOUT", "ERR_SCRIPT_EXECUTION_INTERRUPTED"];

export class TimeoutError extends Error {
  override readonly name = "TimeoutError";
}

/**
 * Runs `work`, and stops it wherever it is after `milliseconds`: also inside a regular expression, and without
 * running its `finally` blocks. Each call starts a thread, which takes about 90 µs.
 */
export function runWithTimeLimit<Result>(milliseconds: number, work: () => Result, stopped: () => Result): Result {
  return runAsScript({ timeout: Math.max(1, Math.ceil(milliseconds)), displayErrors: false }, work, stopped);
}

/** The same, but it is Node's thread for Ctrl-C that stops the work. */
export function runInterruptibly<Result>(work: () => Result, stopped: () => Result): Result {
  // If `vm` finds listeners for SIGINT it removes them during the call, and a real SIGINT would then kill us.
  const { listenerCount } = process;
  process.listenerCount = () => 0;
  const begin = () => {
    process.listenerCount = listenerCount;
    return work();
  };
  try {
    return runAsScript({ breakOnSigint: true, displayErrors: false }, begin, stopped);
  } finally {
    process.listenerCount = listenerCount;
  }
}

function runAsScript<Result>(options: RunningScriptOptions, work: () => Result, stopped: () => Result): Result {
  const slots = globalThis as { [SLOT]?: () => void };
  let outcome: { result: Result } | undefined;
  slots[SLOT] = () => {
    slots[SLOT] = undefined;
    outcome = { result: work() };
  };
  try {
    CALL_SLOT.runInThisContext(options);
  } catch (error) {
    if (!STOPPED.includes((error as NodeJS.ErrnoException | undefined)?.code ?? "")) throw error;
  }
  return outcome ? outcome.result : stopped();
}
