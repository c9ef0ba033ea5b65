import type { Extension, Term } from "@urxvt-ts/api";
import type { Registry } from "./registry.ts";

/** In pixels, between one freed window and the next. */
const CASCADE = 24;

interface Tab {
  term: Term;
  container: Term;
  script: string;
}

/** A tab's package is often one inside its script's, such as `tabbedex::tab`. */
const scriptOf = (self: Extension) => self.name.split("::")[0];

/** Knows the terminals that scripts keep inside others. If such a script ends early, they become windows of their own. */
export class Tabs {
  private readonly registry: Pick<Registry, "members">;
  private tabs: Tab[] = [];

  constructor(registry: Tabs["registry"]) {
    this.registry = registry;
  }

  opened(term: Term, opener: Extension): void {
    const embed = Number(term.resource("embed"));
    const container = opener.urxvt.termlist().find((each) => each.has_window && [each.parent, each.vt].includes(embed));
    if (container) this.tabs.push({ term, container, script: scriptOf(opener) });
  }

  /** The tabs that would be out of reach without this extension. */
  dependingOn(self: Extension): Tab[] {
    this.tabs = this.tabs.filter(({ term }) => !term.destroyed);
    const isOwn = ({ term, container, script }: Tab) =>
      script === scriptOf(self) && [term, container].includes(self.term);
    const container = this.tabs.find(isOwn)?.container;
    return this.tabs.filter((tab) => tab.container === container);
  }

  left(self: Extension): void {
    const tabs = this.dependingOn(self);
    // By then a terminal that was closing has closed.
    if (tabs.length > 0) queueMicrotask(() => self.term.destroyed || this.free(tabs));
  }

  private free(tabs: Tab[]): void {
    const freed = tabs.filter((tab) => this.tabs.includes(tab) && !tab.term.destroyed && !tab.container.destroyed);
    if (freed.length === 0) return;
    const [{ container, script }] = freed;
    this.tabs = this.tabs.filter((tab) => !tabs.includes(tab));
    container.warn(`extension ${script}: its tabs are now windows of their own`);
    for (const [index, { term }] of freed.entries()) {
      for (const [, { self }] of this.registry.members.entries()) {
        if (self.term === term && scriptOf(self) === script) self.detach();
      }
      const [x, y] = [container.parent_x, container.parent_y].map((start) => start + index * CASCADE);
      term.XUnmapWindow(term.parent);
      term.XReparentWindow(term.parent, term.DefaultRootWindow(), x, y);
      term.XMapWindow(term.parent);
    }
    if (container.pty_fd < 0 && !this.tabs.some((tab) => tab.container === container)) container.destroy();
  }
}
