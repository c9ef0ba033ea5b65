import { type Extension, fatal, type KeyEvent } from "@urxvt-ts/api";
import { mirrorProperty, outerSize } from "./properties.ts";
import { openTab, type Tab } from "./tab.ts";

export interface TabsListener {
  /** The bar is out of date. */
  changed(): void;
  /** A key in any tab; true keeps it from the tab. */
  key(event: KeyEvent, keysym: number): boolean;
}

/** The container's tabs, of which one is shown below the bar. */
export class Tabs {
  readonly all: Tab[] = [];
  current: Tab | undefined;
  private readonly self: Extension;
  private readonly listener: TabsListener;
  /** Sizes given to the current tab that it may yet report; any other size is its own doing. */
  private readonly askedSizes: string[] = [];
  private closing = false;

  constructor(self: Extension, listener: TabsListener) {
    this.self = self;
    this.listener = listener;
  }

  /** The window is sized so that the tab, and not the container, has the columns and rows that the user asked for. */
  openFirst(): void {
    const { self } = this;
    try {
      this.open(true);
    } catch (error) {
      fatal(error instanceof Error ? error.message : String(error));
    }
    if (!this.current) return;
    const [width, height] = outerSize(this.current.term, self.ncol, self.nrow);
    self.XResizeWindow(self.parent, width, height + self.fheight);
  }

  open(first = false): void {
    const { self, listener } = this;
    const tab = openTab(self, first, {
      key: listener.key,
      printed: listener.changed,
      propertyChanged: (changed, atom) => {
        if (changed === this.current) mirrorProperty(self, changed.term, atom);
        if (self.XGetAtomName(atom) === "WM_NAME") listener.changed();
      },
      resized: (resized) => this.followTab(resized),
      closed: (closed) => this.remove(closed),
    });
    this.all.push(tab);
    this.select(tab);
  }

  select(tab: Tab): void {
    const { self, current: previous } = this;
    if (tab === previous) return;
    this.current = tab;
    tab.active = false;
    tab.watchOutput(false);
    this.layOut();
    tab.term.XMapWindow(tab.term.parent);
    for (const atom of self.XListProperties(tab.term.parent)) mirrorProperty(self, tab.term, atom);
    // The focus moves first: unmapping the window that has it would hand it to the window manager.
    this.passFocus(previous);
    if (previous && this.all.includes(previous)) {
      previous.term.XUnmapWindow(previous.term.parent);
      previous.term.focus_out();
      previous.watchOutput(true);
    }
  }

  step(by: number): void {
    this.select(this.all[this.neighbour(by)]);
  }

  move(by: number): void {
    const { all } = this;
    const [from, to] = [this.neighbour(0), this.neighbour(by)];
    [all[from], all[to]] = [all[to], all[from]];
    this.listener.changed();
  }

  /** Gives the current tab all but the bar. The others catch up when they are shown. */
  layOut(): void {
    const { self, current } = this;
    const [, , width, height] = self.background_geometry();
    const tabHeight = Math.max(1, height - self.fheight);
    this.askedSizes.push(`${width}x${tabHeight}`);
    current?.term.XMoveResizeWindow(current.term.parent, 0, self.fheight, width, tabHeight);
    this.listener.changed();
  }

  /** The current tab gets the real focus, so that keys, Compose and the input method reach it wherever the pointer is. */
  passFocus(previous?: Tab): void {
    const { self, current } = this;
    if (!current) return;
    if ([self.parent, self.vt, previous?.term.parent].includes(self.XGetInputFocus())) {
      current.term.XSetInputFocus(current.term.parent);
    } else if (self.focus) current.term.focus_in();
  }

  dropPointerFocus(): void {
    const term = this.current?.term;
    if (term && term.XGetInputFocus() !== term.parent) term.focus_out();
  }

  closeAll(): void {
    this.closing = true;
    this.current = undefined;
    for (const tab of this.all.splice(0)) tab.term.destroy();
  }

  private neighbour(by: number): number {
    const index = this.current ? this.all.indexOf(this.current) : 0;
    return (index + by + this.all.length) % this.all.length;
  }

  /** A tab that resizes itself, as a program can ask it to, takes the container along. */
  private followTab(tab: Tab): void {
    const { self } = this;
    const [, , width, height] = tab.term.background_geometry();
    if (tab !== this.current) return;
    const asked = this.askedSizes.indexOf(`${width}x${height}`);
    if (asked >= 0) this.askedSizes.splice(0, asked);
    else {
      // After a change of font, the window manager would round the size to the old cells.
      mirrorProperty(self, tab.term, self.XInternAtom("WM_NORMAL_HINTS"));
      self.XResizeWindow(self.parent, width, height + self.fheight);
    }
  }

  private remove(tab: Tab): void {
    if (this.closing || !this.all.includes(tab)) return;
    this.all.splice(this.all.indexOf(tab), 1);
    const last = this.all.at(-1);
    if (!last) this.self.destroy();
    else if (tab === this.current) this.select(last);
    else this.listener.changed();
  }
}
