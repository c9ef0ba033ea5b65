import type { Terminal } from "../../terminal/index.ts";

const WARNINGS = 2;

/** What a terminal says about its extensions, as far as `URXVT_PERL_VERBOSITY` asks for it. */
export class Reporter {
  readonly verbosity: number;
  private readonly terminal: Pick<Terminal, "warn" | "launch">;

  constructor(terminal: Reporter["terminal"]) {
    const verbosity = Number.parseInt(terminal.launch.env.URXVT_PERL_VERBOSITY, 10);
    this.verbosity = Number.isNaN(verbosity) ? WARNINGS : verbosity;
    this.terminal = terminal;
  }

  warn(extension: string | undefined, message: string): void {
    if (this.verbosity >= WARNINGS) this.terminal.warn(extension ? `extension ${extension}: ${message}` : message);
  }

  /** Asked-for output is not subject to the limit on warnings. */
  trace(level: number, message: string): void {
    if (this.verbosity >= level) this.terminal.launch.log(`urxvt: ${message}\n`);
  }
}
