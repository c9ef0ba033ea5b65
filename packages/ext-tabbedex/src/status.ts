import type { Extension } from "@urxvt-ts/api";
import { Mode, printable } from "@urxvt-ts/ext-kit";

const MAX_NAME_LENGTH = 100;
/** Output is noticed this often at most, so that a flood in a hidden tab pays next to nothing. */
const GLANCE_SECONDS = 0.5;

/** What the bar says about one tab: its name, its latest output and its bell. Times are those of `NOW`. */
export class TabStatus {
  name = "";
  /** The new name so far, while the user types one. */
  draft: string | undefined;
  /** Both are forgotten when the tab is shown or hidden. */
  printedAt: number | undefined;
  rangAt: number | undefined;
  private readonly self: Extension;
  private readonly changed: () => void;
  private renaming: Mode | undefined;
  private ignoredLine = 0;
  private shown = true;

  constructor(self: Extension, changed: () => void) {
    this.self = self;
    this.changed = changed;
  }

  setShown(shown: boolean): void {
    this.shown = shown;
    this.printedAt = this.rangAt = undefined;
    this.renaming?.leave();
    this.watchOutput();
  }

  ring(): void {
    this.rangAt = this.self.urxvt.NOW();
    this.changed();
  }

  /** The payload of an OSC 777. */
  obey(payload: string): void {
    const [, command, value] = /^tabbedex;(\w+);(.*)$/s.exec(payload) ?? [];
    if (command === "ignore_line_activity") this.ignoredLine = Number.parseInt(value, 10) || 0;
    if (command !== "set_tab_name") return;
    this.name = printable(value, MAX_NAME_LENGTH);
    this.changed();
  }

  rename(): void {
    const edit = (draft: string | undefined) => {
      this.draft = draft && printable(draft, MAX_NAME_LENGTH);
      this.changed();
    };
    this.renaming = new Mode(this.self, {
      live: true,
      key: ({ name, text }) => {
        const draft = this.draft ?? "";
        const accepted = ["Return", "Linefeed", "C-j", "C-m"].includes(name);
        if (accepted) this.name = draft;
        if (accepted || name === "Escape" || name === "C-c") this.renaming?.leave();
        else edit(name === "BackSpace" || name === "C-h" ? draft.replace(/.$/u, "") : draft + text);
      },
      paste: (text) => edit(this.draft + text.trim()),
      left: () => edit(undefined),
    });
    edit("");
  }

  private watchOutput(): void {
    if (this.shown) this.self.disable("add_lines");
    else this.self.enable({ add_lines: () => this.printed() });
  }

  private printed(): void {
    const { self, ignoredLine } = this;
    const [row] = self.screen_cur();
    if (ignoredLine === row + 1 || ignoredLine === row - self.nrow) return;
    this.printedAt = self.urxvt.NOW();
    self.disable("add_lines");
    self.after(GLANCE_SECONDS, () => this.watchOutput());
    this.changed();
  }
}
