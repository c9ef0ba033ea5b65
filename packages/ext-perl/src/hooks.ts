import type { Extension, Guard, HookName, Term } from "@urxvt-ts/api";
import { type Channel, Interrupted } from "./channel.ts";
import { booleanFromPerl, cellsToPerl, precomposed, toPerl } from "./convert.ts";
import type { Value } from "./wire.ts";

/** Hooks whose strings are text. The others' strings come from resources or escape sequences, and are bytes to Perl. */
const TEXT_HOOKS: readonly HookName[] = ["add_lines", "xim_preedit_draw"];

/** A logical line as Perl builds its object: first row, last row, length, columns and cells. */
export function describeLine(term: Term, row: number): Value[] {
  const line = term.line(row);
  return [line.beg, line.end, line.l, term.ncol, cellsToPerl(precomposed(line.t(), term))];
}

/** Passes the hooks that one script has enabled, and no others, on to Perl. */
export class HookForwarder {
  private readonly self: Extension;
  private readonly call: (name: string, ...args: Value[]) => Value[];
  private readonly channel: Pick<Channel, "occupied">;
  private readonly heard = new Set<HookName>();
  private changedRows: number[] = [];
  private lineUpdates: Guard | undefined;

  constructor(self: Extension, call: (name: string, ...args: Value[]) => Value[], channel: HookForwarder["channel"]) {
    this.channel = channel;
    this.self = self;
    this.call = call;
  }

  listen(hook: HookName, wanted: boolean): void {
    this.heard[wanted ? "add" : "delete"](hook);
    if (hook === "line_update") this.listenToLines(wanted);
    else if (wanted) this.self.enable({ [hook]: (...args: unknown[]) => this.forward(hook, args) });
    else this.self.disable(hook);
  }

  stop(): void {
    for (const hook of this.heard) this.listen(hook, false);
  }

  private forward(hook: HookName, args: unknown[]): boolean {
    if (this.channel.occupied) return false;
    if (hook === "refresh_begin") this.sendChangedLines();
    const strings = TEXT_HOOKS.includes(hook) ? "s" : "x";
    try {
      const [result] = this.call("hook", hook, toPerl(args, strings));
      // urxvt 9.30 asks for a true result of `on_attach`, but does without.
      return hook === "attach" || booleanFromPerl(result);
    } catch (error) {
      // A paste is not let through because the question about it was broken off.
      if (error instanceof Interrupted && error.why === "cancelled" && hook === "tt_paste") return true;
      throw error;
    }
  }

  /** A flood changes every line in every frame. They cross in one call, with their text, just before the drawing. */
  private listenToLines(wanted: boolean): void {
    this.lineUpdates?.dispose();
    this.changedRows = [];
    if (!wanted) return;
    this.lineUpdates = this.self.on({
      line_update: (row) => {
        this.changedRows.push(row);
        // A hidden window is not drawn.
        if (!this.self.mapped) this.sendChangedLines();
      },
      refresh_begin: () => this.sendChangedLines(),
    });
  }

  private sendChangedLines(): void {
    if (this.channel.occupied) return;
    const lines = this.changedRows.splice(0).map((row) => describeLine(this.self, row));
    if (lines.length === 0) return;
    // Perl unpacks a run of numbers far faster than it decodes them one by one.
    const numbers = Int32Array.from(lines.flatMap((line) => line.slice(0, -1) as number[]));
    this.call("line_updates", new Uint8Array(numbers.buffer), lines.map((line) => line.at(-1)).join("\n"));
  }
}
