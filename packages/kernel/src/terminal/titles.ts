import { basename } from "node:path";
import { RateLimit } from "./rate-limit.ts";
import type { Terminal } from "./terminal.ts";

/** The window's title and icon name. A flood of changes reaches the window manager at a bounded rate, the last for certain. */
export class Titles {
  private readonly terminal: Terminal;
  private readonly wanted = { title: "", iconName: "" };
  private readonly shown: { title?: string; iconName?: string } = {};
  private readonly limit = new RateLimit(16, 20);
  private timer: NodeJS.Timeout | undefined;

  constructor(terminal: Terminal) {
    this.terminal = terminal;
  }

  get title(): string {
    return this.wanted.title;
  }

  set title(title: string) {
    this.wanted.title = title;
    this.apply();
  }

  get iconName(): string {
    return this.wanted.iconName;
  }

  set iconName(name: string) {
    this.wanted.iconName = name;
    this.apply();
  }

  start(): void {
    const { settings } = this.terminal;
    const instance = settings.text("name") ?? "urxvt";
    const command = settings.command?.[0];
    this.title = settings.text("title") ?? (command === undefined ? instance : basename(command));
    this.iconName = settings.text("iconName") ?? (command === undefined ? instance : this.title);
    settings.onChange((name) => {
      if (name === "title" || name === "iconName") this[name] = settings.text(name) ?? instance;
    });
  }

  dispose(): void {
    clearTimeout(this.timer);
  }

  private apply(): void {
    if (this.timer) return;
    if (!this.limit.take()) {
      this.timer = setTimeout(() => {
        this.timer = undefined;
        this.terminal.contain(() => this.apply());
      }, this.limit.interval);
      return;
    }
    const { wanted, shown } = this;
    if (wanted.title !== shown.title) this.terminal.window.setTitle(wanted.title);
    if (wanted.iconName !== shown.iconName) this.terminal.window.setIconName(wanted.iconName);
    Object.assign(shown, wanted);
  }
}
