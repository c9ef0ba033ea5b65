import type { Extension, Guard, Term } from "@urxvt-ts/api";
import type { PropertyMirror, Size } from "./properties.ts";

/** How long a window manager has to grant a size, before the tab goes back to the one that the window has. */
const VERDICT_SECONDS = 0.15;

function sizeOf(term: Term): Size {
  const [, , width, height] = term.background_geometry();
  return [width, height];
}

/** The container below its bar. The tab that is shown fills it, and takes the window along when it resizes itself. */
export class TabArea {
  private readonly self: Extension;
  private readonly mirror: PropertyMirror;
  private readonly hasBar: () => boolean;
  /** Sizes given to each tab that it may yet report; any other size is its own doing. */
  private readonly given = new WeakMap<Term, string[]>();
  private verdict: Guard | undefined;

  constructor(self: Extension, mirror: PropertyMirror, hasBar: () => boolean) {
    this.self = self;
    this.mirror = mirror;
    this.hasBar = hasBar;
  }

  /** Gives the tab the window's size. */
  fill(tab: Term): void {
    const [width, height] = sizeOf(this.self);
    const size: Size = [width, Math.max(1, height - this.barHeight)];
    this.verdict?.dispose();
    this.place(tab, size);
    this.mirror.copySizeHints(tab, size, this.barHeight, false);
  }

  /** Asks for a window of the tab's size. `refused` is called if the window manager does not answer with a new size. */
  wrap(tab: Term, refused: () => void): void {
    const { self } = this;
    const size = sizeOf(tab);
    this.place(tab, size);
    this.mirror.copySizeHints(tab, size, this.barHeight, true);
    self.XResizeWindow(self.parent, size[0], size[1] + this.barHeight);
    this.verdict?.dispose();
    this.verdict = self.after(VERDICT_SECONDS, refused);
  }

  /** Whether the tab's present size is one that it was given. */
  isGiven(tab: Term): boolean {
    return this.given.get(tab)?.includes(sizeOf(tab).join()) ?? false;
  }

  /** The server has told the tab of this size, and so of all that it was given before. */
  confirm(tab: Term, size: Size): void {
    if (this.given.get(tab)?.at(-1) === size.join()) this.given.delete(tab);
  }

  private get barHeight(): number {
    return this.hasBar() ? this.self.fheight : 0;
  }

  private place(tab: Term, size: Size): void {
    const given = this.given.get(tab) ?? [];
    if (given.length > 0 || size.join() !== sizeOf(tab).join()) this.given.set(tab, [...given, size.join()]);
    tab.XMoveResizeWindow(tab.parent, 0, this.barHeight, ...size);
  }
}
