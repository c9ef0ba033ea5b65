import { DEFAULT_RSTYLE, type Extension, type Rend, SET_COLOR } from "@urxvt-ts/api";
import { printable } from "@urxvt-ts/ext-kit";
import type { Tab } from "./tab.ts";

const NEW_BUTTON = "[NEW] ";
const MAX_TITLE_CELLS = 30;
/** What a tab's label takes besides its title: `| 12 ` and a blank. */
const LABEL_CELLS = 6;

/** The container's first row: `[NEW] | 1 vim |*2 make*|`. */
export class TabBar {
  private readonly self: Extension;
  private readonly barStyle: Rend;
  private readonly tabStyle: Rend;
  /** What a click on each column means. */
  private targets: (Tab | "new" | undefined)[] = [];

  constructor(self: Extension) {
    const color = (name: string, fallback: number) => {
      const number = Number.parseInt(self.x_resource(`%.${name}`) ?? "", 10);
      return 2 + (Number.isNaN(number) ? fallback : number);
    };
    this.self = self;
    this.barStyle = SET_COLOR(DEFAULT_RSTYLE, color("tabbar-fg", 3), color("tabbar-bg", 0));
    this.tabStyle = SET_COLOR(DEFAULT_RSTYLE, color("tab-fg", 0), color("tab-bg", 1));
  }

  at(col: number): Tab | "new" | undefined {
    return this.targets[col];
  }

  draw(tabs: readonly Tab[], current: Tab | undefined): void {
    const { self, barStyle, tabStyle } = this;
    const { ncol } = self;
    const room = Math.min(MAX_TITLE_CELLS, Math.floor((ncol - NEW_BUTTON.length - 1) / tabs.length) - LABEL_CELLS);
    let text = "";
    const rends: Rend[] = [];
    this.targets = [];
    const add = (cells: string, style: Rend, target?: Tab | "new") => {
      text += cells;
      rends.push(...Array<Rend>(cells.length).fill(style));
      this.targets.push(...Array(cells.length).fill(target));
    };

    add(NEW_BUTTON, tabStyle, "new");
    for (const [index, tab] of tabs.entries()) {
      const edge = tab.active ? "*" : " ";
      add("|", barStyle);
      add(`${edge}${index + 1}${this.titleOf(tab, room)}${edge}`, tab === current ? tabStyle : barStyle, tab);
    }
    add("|".padEnd(ncol - text.length), barStyle);
    self.cmd_parse("\x1b[?25l");
    self.ROW_t(0, text, 0, 0, ncol);
    self.ROW_r(0, rends, 0, 0, ncol);
    self.ROW_l(0, ncol);
    self.want_refresh();
  }

  /** As cell text, with a blank in front; empty if there is no room. */
  private titleOf(tab: Tab, room: number): string {
    const { self } = this;
    const characters = Array.from(printable(tab.term.title(), MAX_TITLE_CELLS));
    if (room < 2 || characters.length === 0) return "";
    const cut = self.strwidth(characters.join("")) > room;
    while (cut && self.strwidth(characters.join("")) > room - 1) characters.pop();
    return self.special_encode(` ${characters.join("")}${cut ? "…" : ""}`);
  }
}
