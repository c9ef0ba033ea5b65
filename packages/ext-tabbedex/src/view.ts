import type { Extension, Guard } from "@urxvt-ts/api";
import { keepEnd, type Label, type Tab, type TabBar, type Tabs } from "@urxvt-ts/tabs";
import { ActivityMarks } from "./marks.ts";
import type { TabStatus } from "./status.ts";
import { readStyles, type Styles } from "./styles.ts";

const DEFAULT_BELL_SECONDS = 1;

/** Draws `[NEW]|▁1▁| logs | 3 | title`, and again whenever a mark has aged. */
export class BarView {
  private readonly self: Extension;
  private readonly bar: TabBar;
  private readonly styles: Styles;
  private readonly marks: ActivityMarks;
  private readonly bellSeconds: number;
  private timer: Guard | undefined;

  constructor(self: Extension, bar: TabBar) {
    const bellSeconds = Number.parseFloat(self.x_resource("%.bell-timeout") ?? "");
    this.self = self;
    this.bar = bar;
    this.styles = readStyles(self);
    this.marks = new ActivityMarks(self);
    this.bellSeconds = Number.isNaN(bellSeconds) ? DEFAULT_BELL_SECONDS : bellSeconds;
  }

  draw(tabs: Tabs, statusOf: (tab: Tab) => TabStatus): void {
    const { self, styles, marks } = this;
    const { current } = tabs;
    if (!current) return;
    const now = self.urxvt.NOW();
    const changesIn: number[] = [];
    const labels = tabs.all.map((tab, index): Label => {
      const { name, draft, printedAt, rangAt } = statusOf(tab);
      const [left, right] = printedAt === undefined ? [" ", " "] : marks.at(now - printedAt);
      const ringing = rangAt === undefined ? 0 : rangAt + this.bellSeconds - now;
      if (printedAt !== undefined) changesIn.push(marks.remaining(now - printedAt));
      if (tab === current && ringing > 0) changesIn.push(ringing);
      const part = tab === current ? (ringing > 0 ? "bell-tab" : "tab") : rangAt === undefined ? "tabbar" : "bell";
      const text = draft === undefined ? name || String(index + 1) : `${draft}█`;
      return { text: left + text + right, style: styles[part], target: tab };
    });
    const title = (cells: number) => ({
      text: ` ${keepEnd(self, current.term.title(), cells - 1)}`,
      style: styles.title,
    });
    this.bar.draw({
      style: styles.tabbar,
      button: self.x_resource_boolean("%.new-button") ? { text: "[NEW]", style: styles.tab, target: "new" } : undefined,
      tabs: labels,
      current,
      rest: self.x_resource_boolean("%.title") === false ? undefined : title,
    });
    const next = Math.min(...changesIn);
    this.timer?.dispose();
    if (Number.isFinite(next)) this.timer = self.after(next, () => this.draw(tabs, statusOf));
  }
}
