import type { Extension, Rend } from "@urxvt-ts/api";
import type { Tab } from "./tab.ts";

/** What a click means. */
export type Target = Tab | "new" | undefined;

export interface Label {
  /** It must be printable. */
  text: string;
  style: Rend;
  target?: Target;
}

interface Contents {
  /** Of the separators and the empty part. */
  style: Rend;
  button?: Label;
  tabs: readonly Label[];
  current: Tab | undefined;
  /** Fills the cells that the tabs leave. */
  rest?(cells: number): Label;
}

/** The container's first row. When the tabs do not fit, it scrolls to the current one, and arrows lead to the others. */
export class TabBar {
  private readonly self: Extension;
  private targets: Target[] = [];
  private firstShown = 0;

  constructor(self: Extension) {
    this.self = self;
  }

  at(col: number): Target {
    return this.targets[col];
  }

  draw({ style, button, tabs, current, rest }: Contents): void {
    const { self } = this;
    const { ncol } = self;
    let text = "";
    const rends: Rend[] = [];
    this.targets = [];
    const add = (label: Label) => {
      const cells = self.special_encode(label.text);
      text += cells;
      rends.push(...Array<Rend>(cells.length).fill(label.style));
      this.targets.push(...Array<Target>(cells.length).fill(label.target));
    };

    if (button) add(button);
    const widths = tabs.map((tab) => self.strwidth(tab.text) + 1);
    const index = tabs.findIndex(({ target }) => target === current);
    const [from, to] = this.scroll(widths, Math.max(0, index), ncol - text.length, button !== undefined);
    if (from > 0) add({ text: "←", style, target: tabs[from - 1].target });
    else if (button) add({ text: "|", style });
    for (let at = from; at < to; at++) {
      add(tabs[at]);
      add(at === to - 1 && to < tabs.length ? { text: "→", style, target: tabs[to].target } : { text: "|", style });
    }
    if (rest && text.length < ncol) add(rest(ncol - text.length));
    add({ text: " ".repeat(Math.max(0, ncol - text.length)), style });

    self.cmd_parse("\x1b[?25l");
    self.ROW_t(0, text, 0, 0, ncol);
    self.ROW_r(0, rends, 0, 0, ncol);
    self.ROW_l(0, ncol);
    self.want_refresh();
  }

  /** The tabs to show, the end exclusive. The bar moves no more than it must. */
  private scroll(widths: readonly number[], current: number, room: number, ruled: boolean): [number, number] {
    const fits = (from: number, to: number) =>
      widths.slice(from, to).reduce((sum, width) => sum + width, ruled || from > 0 ? 1 : 0) <= room;
    let from = Math.min(this.firstShown, current);
    while (from < current && !fits(from, current + 1)) from++;
    while (from > 0 && fits(from - 1, widths.length)) from--;
    let to = Math.min(current + 1, widths.length);
    while (to < widths.length && fits(from, to + 1)) to++;
    this.firstShown = from;
    return [from, to];
  }
}
