import { type PerlProcess, WAIT_SLICE_MS } from "./perl-process.ts";

/** Seconds of Perl's processor time, with no sleep between them, after which a call counts as spinning. */
const SILENT_LIMIT = 2;
/** For one that keeps calling the terminal, as a search through a long history does. The terminal's time counts too. */
const TALKING_LIMIT = 5;
const NOTICE_AFTER_SECONDS = 1;
/** How long Perl may take to obey an interruption. */
const GRACE_SECONDS = 3;

export type Interruption = "stuck" | "cancelled" | "closing";

/** What goes on outside while a call takes its time. */
export interface Surroundings {
  /** Hands signals on to the running hook. */
  passSignals(): void;
  /** A signal has told the process to end. */
  closing(): boolean;
  /** Asked again and again once the call has become slow. */
  userCancels(): boolean;
}

/** Looks after one call to Perl, about ten times a second. It may wait as long as it likes, but not spin. */
export class CallWatch {
  interruption: Interruption | undefined;
  private readonly perl: Pick<PerlProcess, "state" | "interrupt" | "endChildren">;
  private readonly outside: Surroundings;
  private readonly since = process.uptime();
  private lastLook = this.since;
  private interruptedAt = 0;
  private heard = false;
  /** The processor time of both when Perl last slept, and Perl's own when it last slept or called. */
  private slept: number | undefined;
  private spoke: number | undefined;

  constructor(perl: CallWatch["perl"], outside: Surroundings) {
    this.perl = perl;
    this.outside = outside;
  }

  /** Called whenever Perl has called back, or been silent for a while. Returns why Perl must be given up, if it must. */
  look(heard: boolean): string | undefined {
    const now = process.uptime();
    this.heard ||= heard;
    if (heard && (now - this.lastLook) * 1000 < WAIT_SLICE_MS) return undefined;
    this.lastLook = now;
    const { state } = this.perl;
    if (!state) return "Perl ended";
    this.outside.passSignals();
    const { user, system } = process.cpuUsage();
    const both = state.used + (user + system) / 1e6;
    if (!state.running && !this.heard) this.slept = both;
    if (!state.running || this.heard) this.spoke = state.used;
    this.heard = false;
    this.slept ??= both;
    this.spoke ??= state.used;

    if (!this.interruption) {
      if (state.used - this.spoke > SILENT_LIMIT || both - this.slept > TALKING_LIMIT) this.interruption = "stuck";
      else if (now - this.since <= NOTICE_AFTER_SECONDS) return undefined;
      else if (this.outside.closing()) this.interruption = "closing";
      else if (this.outside.userCancels()) this.interruption = "cancelled";
      else return undefined;
      this.interruptedAt = now;
    }
    if (now - this.interruptedAt > GRACE_SECONDS) return "Perl could not be interrupted";
    this.perl.interrupt();
    this.perl.endChildren(now - this.since);
    return undefined;
  }
}
