import { basename } from "node:path";
import type { Settings } from "@urxvt-ts/settings";
import type { Contain } from "./life-cycle.ts";
import { RateLimit } from "./rate-limit.ts";
import type { Surface } from "./surface.ts";

interface TitlesParts {
  settings: Settings;
  surface: Surface;
  contain: Contain;
}

/** The window's title and icon name. A flood of changes reaches the window manager at a bounded rate, the last for certain. */
export class Titles {
  /** What the window began with. */
  readonly initial = { title: "", iconName: "" };
  private readonly parts: TitlesParts;
  private readonly wanted = { title: "", iconName: "" };
  private readonly shown: { title?: string; iconName?: string } = {};
  private readonly limit = new RateLimit(16, 20);
  private timer: NodeJS.Timeout | undefined;

  constructor(parts: TitlesParts) {
    this.parts = parts;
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
    const { settings } = this.parts;
    const instance = settings.text("name") ?? "urxvt";
    const command = settings.command?.[0];
    this.title = settings.text("title") ?? (command === undefined ? instance : basename(command));
    this.iconName = settings.text("iconName") ?? (command === undefined ? instance : this.title);
    Object.assign(this.initial, this.wanted);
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
        this.parts.contain(() => this.apply());
      }, this.limit.interval);
      return;
    }
    const { wanted, shown } = this;
    if (wanted.title !== shown.title) this.parts.surface.window.setTitle(wanted.title);
    if (wanted.iconName !== shown.iconName) this.parts.surface.window.setIconName(wanted.iconName);
    Object.assign(shown, wanted);
  }
}
