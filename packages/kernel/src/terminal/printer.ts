import type { Settings } from "@urxvt-ts/settings";
import { CellRow, CONTINUATION, TAB } from "../screen/index.ts";
import type { Child } from "./child/child.ts";
import type { Locale } from "./child/locale.ts";
import type { Surface } from "./surface.ts";
import type { View } from "./view.ts";
import type { Warn } from "./warnings.ts";

const MAX_RUNNING_JOBS = 8;

interface PrinterParts {
  settings: Settings;
  surface: Surface;
  view: Pick<View, "start">;
  locale: Locale;
  child: Pick<Child, "env" | "directory">;
  warn: Warn;
}

/** Sends printouts to the shell line in `print-pipe`. */
export class Printer {
  private readonly parts: PrinterParts;
  private running = 0;

  constructor(parts: PrinterParts) {
    this.parts = parts;
  }

  /** The rows in view, or all that there are. */
  printScreen(withHistory: boolean): void {
    const { screen } = this.parts.surface;
    const { start } = this.parts.view;
    if (withHistory) this.printRows(screen.topRow, screen.rows);
    else this.printRows(start, start + screen.rows);
  }

  /** Output may start a command only if the user has chosen that command. */
  printForProgram(what: "screen" | Uint8Array): void {
    if (!this.parts.settings.isSet("print-pipe")) return;
    if (what === "screen") this.printRows(0, this.parts.surface.screen.rows);
    else this.send(Buffer.from(what));
  }

  private printRows(start: number, end: number): void {
    const { screen } = this.parts.surface;
    const cells = new CellRow(screen.cols);
    const lines: string[] = [];
    for (let row = start; row < end; row++) {
      screen.readRow(row, cells);
      lines.push(`${printable(cells)}\n`);
    }
    this.send(this.parts.locale.codec.encode(lines.join("")));
  }

  private send(data: Uint8Array): void {
    const { parts } = this;
    const command = parts.settings.text("print-pipe");
    if (!command) return;
    if (this.running >= MAX_RUNNING_JOBS) {
      parts.warn(`print-pipe: ${MAX_RUNNING_JOBS} printouts are still running; this one is dropped`);
      return;
    }
    // Loaded here, since most terminals never print.
    const { spawn } = process.getBuiltinModule("node:child_process");
    const { env, directory: cwd } = parts.child;
    const job = spawn("/bin/sh", ["-c", command], { env, cwd, stdio: ["pipe", "inherit", "inherit"] });
    this.running++;
    job.on("error", (error) => parts.warn(`print-pipe: ${error.message}`));
    job.on("close", (status) => {
      this.running--;
      if (status) parts.warn(`print-pipe: "${command}" ended with status ${status}`);
    });
    // A command that stops reading is reported through its status.
    job.stdin.on("error", () => {});
    job.stdin.end(data);
  }
}

/** A row as it looks: a tab is as many blanks as it has cells. */
function printable(cells: CellRow): string {
  let text = "";
  let inTab = false;
  for (let col = 0; col < cells.length; col++) {
    const code = cells.codes[col];
    if (code !== CONTINUATION) inTab = code === TAB;
    text += inTab ? " " : cells.text(col, col + 1);
  }
  return text;
}
