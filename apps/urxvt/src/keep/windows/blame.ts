import { createHook } from "node:async_hooks";
import { ftruncateSync, readSync, writeSync } from "node:fs";
import { constants } from "node:os";
import { mapShared } from "@urxvt-ts/libc";

/** How much a terminal has to do without. Each level includes those before it. */
export const Penalty = { none: 0, extensions: 1, picture: 2, window: 3 } as const;

/** A crash counts with the ones before it if the process lived no longer than this. */
const SOON_MS = 10_000;
/** What a crash counts against the terminal whose code was running, and how much raises its penalty. */
const POINTS = { extensionFault: 6, extensionKill: 4, terminalFault: 3, penalty: 12 };
/** So many crashes in a row, each this soon and in nobody's work, raise every terminal's. */
const BLAMELESS = { count: 10, faultMs: 2000, killMs: 500 };
const { SIGILL, SIGTRAP, SIGABRT, SIGBUS, SIGFPE, SIGSEGV } = constants.signals;
/** With 0 for an exit. Any other signal was more likely sent from outside, at a moment that says nothing. */
const FAULTS = [0, SIGILL, SIGTRAP, SIGABRT, SIGBUS, SIGFPE, SIGSEGV];

/** The file begins with one word that says whose work is running. The JSON of a `Ledger` follows. */
const MARK_BYTES = 4;
const MAX_LEDGER_BYTES = 1 << 16;

interface Ledger {
  version: 1;
  points: Record<number, number>;
  penalties: Record<number, number>;
  blameless: number;
}

const cleanLedger = (): Ledger => ({ version: 1, points: {}, penalties: {}, blameless: 0 });

/** Finds the terminal that keeps crashing the process, from a word of shared memory that outlives the crash. */
export class Blame {
  private readonly fd: number;
  /** A terminal's id while its extensions run, the negative while the rest of it does, and otherwise 0. */
  private readonly mark: Int32Array;
  private ledger = cleanLedger();

  /** `status` and `lifeMs` are the last process's. With a negative status it did not crash, and all is forgiven. */
  constructor(fd: number, ids: readonly number[], status: number, lifeMs: number) {
    this.fd = fd;
    ftruncateSync(fd, MARK_BYTES + MAX_LEDGER_BYTES);
    this.mark = new Int32Array(mapShared(fd, MARK_BYTES));
    if (status >= 0) this.judge(ids, FAULTS.includes(status & 0x7f), lifeMs);
    this.clearMark();
    this.save();
  }

  penaltyOf(id: number): number {
    return this.ledger.penalties[id] ?? Penalty.none;
  }

  forgive(id: number): void {
    delete this.ledger.penalties[id];
    delete this.ledger.points[id];
    this.save();
  }

  run<Result>(id: number, whose: "terminal" | "extension", work: () => Result): Result {
    const { mark } = this;
    const outer = mark[0];
    // What an extension has its terminal do is still the extension's doing.
    if (outer !== id) mark[0] = whose === "extension" ? id : -id;
    try {
      return work();
    } finally {
      mark[0] = outer;
    }
  }

  /**
   * Also marks the code that extensions run from promises and Node's callbacks. That slows every callback, so it is
   * for the time after a crash alone. `whose` gives the terminal of the extension that is running.
   */
  watchCallbacks(whose: () => number | undefined): void {
    const outer: number[] = [];
    const { mark } = this;
    const hook = createHook({
      before() {
        outer.push(mark[0]);
        mark[0] = whose() ?? mark[0];
      },
      after() {
        mark[0] = outer.pop() ?? 0;
      },
    }).enable();
    setTimeout(() => hook.disable(), SOON_MS).unref();
  }

  /** For the event loop to call: work that the watchdog has stopped leaves its mark behind. */
  clearMark(): void {
    this.mark[0] = 0;
  }

  private judge(ids: readonly number[], fault: boolean, lifeMs: number): void {
    this.ledger = this.load();
    const { ledger } = this;
    const [mark] = this.mark;
    const blamed = mark > 0 || (mark < 0 && fault);
    const raise = (id: number) => {
      ledger.penalties[id] = this.penaltyOf(id) + 1;
      delete ledger.points[id];
    };
    if (!blamed || lifeMs > SOON_MS) ledger.points = {};
    if (blamed) {
      const id = Math.abs(mark);
      ledger.points[id] =
        (ledger.points[id] ?? 0) +
        (mark < 0 ? POINTS.terminalFault : fault ? POINTS.extensionFault : POINTS.extensionKill);
      if (ledger.points[id] >= POINTS.penalty) raise(id);
    } else ledger.blameless = lifeMs < (fault ? BLAMELESS.faultMs : BLAMELESS.killMs) ? ledger.blameless + 1 : 0;
    if (ledger.blameless < BLAMELESS.count) return;
    ledger.blameless = 0;
    for (const id of ids) raise(id);
  }

  private load(): Ledger {
    const bytes = Buffer.alloc(MAX_LEDGER_BYTES);
    readSync(this.fd, bytes, 0, bytes.length, MARK_BYTES);
    try {
      const ledger = JSON.parse(bytes.toString("utf8", 0, bytes.indexOf(0)));
      return ledger.version === 1 ? { ...cleanLedger(), ...ledger } : cleanLedger();
    } catch {
      return cleanLedger();
    }
  }

  private save(): void {
    writeSync(this.fd, `${JSON.stringify(this.ledger)}\0`, MARK_BYTES);
  }
}
