import type { Coordinates, Extension, Mark } from "@urxvt-ts/api";
import { firstResource, TextLine } from "@urxvt-ts/ext-kit";
import type { Notice } from "./desktop.ts";

const DEFAULT_SECONDS = 10;

/** Returns a handler of OSC 133 marks, which calls `ended` for a long command that ends while the focus is elsewhere. */
export function commandWatcher(self: Extension, ended: (notice: Notice) => void): (mark: Mark, row: number) => void {
  const longSeconds = readThreshold(self);
  /** Where typing began, in rows that do not change with scrolling. */
  let typedAt: Coordinates | undefined;
  let running: { since: number; command: string } | undefined;

  /** Without a mark at its start, the prompt comes with it. */
  function typedCommand(outputRow: number): string {
    const row = typedAt ? typedAt[0] - self.scrolled_rows : outputRow - 1;
    const line = new TextLine(self.term, row);
    // A prompt on the right stands beyond a gap.
    return line.text
      .slice(typedAt ? line.indexAt(row, typedAt[1]) : 0)
      .trim()
      .split(/ {4}/, 1)[0];
  }

  return ({ kind, col, status }, row) => {
    if (kind === "command") typedAt = [row + self.scrolled_rows, col];
    else if (kind === "output") {
      running = { since: Date.now(), command: typedCommand(row) };
      typedAt = undefined;
    } else if (kind === "end" && running) {
      const seconds = (Date.now() - running.since) / 1000;
      const outcome = status ? `Failed with status ${status}` : "Finished";
      const notice = { title: running.command || "A command", body: `${outcome} after ${spell(seconds)}` };
      running = undefined;
      if (longSeconds > 0 && seconds >= longSeconds && !self.focus) ended(notice);
    }
  };
}

function readThreshold(self: Extension): number {
  const given = firstResource(self, "%.after") ?? DEFAULT_SECONDS;
  if (Number(given) >= 0) return Number(given);
  self.warn(`${self.name}.after: "${given}" is not a number of seconds`);
  return DEFAULT_SECONDS;
}

function spell(exact: number): string {
  const seconds = Math.round(exact);
  const minutes = Math.floor(seconds / 60);
  if (minutes >= 60) return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  return minutes > 0 ? `${minutes} min ${seconds % 60} s` : `${seconds} s`;
}
