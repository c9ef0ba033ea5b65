import { DEFAULT_RSTYLE, type Extension, type Overlay, type Rend, RS_Bold, RS_RVid } from "@urxvt-ts/api";
import { printable } from "@urxvt-ts/ext-kit";
import type { Command } from "./commands.ts";

const MAX_WIDTH = 90;
const MAX_ROWS = 12;
/** The frame, the query and the rule below it. */
const OTHER_ROWS = 4;

/** The box that shows the query and the commands that match it. */
export class Panel {
  private readonly self: Extension;
  private box: Overlay | undefined;
  /** The index of the first command in view. */
  private first = 0;

  constructor(self: Extension) {
    this.self = self;
  }

  get pageRows(): number {
    return Math.max(1, Math.min(MAX_ROWS, this.self.nrow - OTHER_ROWS));
  }

  draw(query: string, commands: readonly Command[], current: number): void {
    const { self, pageRows } = this;
    const width = Math.max(1, Math.min(MAX_WIDTH, self.ncol - 2));
    this.first = Math.max(0, current - pageRows + 1, Math.min(this.first, current));
    const shown = commands.slice(this.first, this.first + pageRows);
    this.close();
    const box = self.overlay(Math.max(0, (self.ncol - width - 2) >> 1), 0, width, shown.length + 2, DEFAULT_RSTYLE);
    this.box = box;

    const cells = (text: string) => self.special_encode(printable(text));
    /** The right part keeps its room, and the left is cut to fit. */
    const row = (y: number, left: string, right: string, rend: Rend) => {
      const end = cells(` ${right} `);
      const room = Math.max(0, width - end.length);
      box.set(0, y, cells(` ${left}`).slice(0, room).padEnd(room) + end, new Array(width).fill(rend));
    };
    const count = commands.length > 0 ? `${current + 1} of ${commands.length}` : "nothing matches";
    row(0, `> ${query}█`, count, DEFAULT_RSTYLE | RS_Bold);
    box.set(0, 1, "─".repeat(width));
    for (const [index, { extension, description, keys, runs }] of shown.entries()) {
      const rend = this.first + index === current ? DEFAULT_RSTYLE | RS_RVid : DEFAULT_RSTYLE;
      row(index + 2, `${extension}: ${description}`, runs ? keys : "not enabled", rend);
    }
  }

  close(): void {
    this.box?.dispose();
  }
}
