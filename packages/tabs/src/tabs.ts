import type { Extension, Handlers, Term } from "@urxvt-ts/api";
import { shareFontSize } from "@urxvt-ts/ext-kit";
import { TabArea } from "./area.ts";
import { PropertyMirror } from "./properties.ts";
import { openTab, type Tab } from "./tab.ts";

/** Where tab extensions differ. */
export interface TabPolicy {
  /** The extension's own handlers in a new tab. */
  attach(tab: Tab): Handlers;
  /** The bar is out of date. */
  changed(): void;
  /** A tab has come into view, or gone out of it. */
  shown(tab: Tab, shown: boolean): void;
  hasBar(): boolean;
  /** The index of the tab to show, after the current one at this index has closed. */
  successor(index: number): number;
  /** The last tab has closed. Unless this opens another, the window closes. */
  emptied?(): void;
  /** `urxvtd --keep` has brought a tab back. `name` is what `remember` was given for it. */
  resumed?(tab: Tab, name: string): void;
  /** Extensions that tabs must not load. */
  without?: readonly string[];
}

/** What a tab keeps for the extension's next start. */
interface Place {
  index?: number;
  current?: boolean;
  name?: string;
}

/** The container's tabs, of which one is shown. */
export class Tabs {
  readonly all: Tab[] = [];
  current: Tab | undefined;
  private readonly self: Extension;
  private readonly policy: TabPolicy;
  private readonly mirror: PropertyMirror;
  private readonly area: TabArea;
  private started = false;

  constructor(self: Extension, policy: TabPolicy) {
    this.self = self;
    this.policy = policy;
    this.mirror = new PropertyMirror(self);
    this.area = new TabArea(self, this.mirror, () => policy.hasBar());
  }

  get index(): number {
    return this.current ? this.all.indexOf(this.current) : 0;
  }

  /**
   * `args` are flags, such as `-e`. The window takes the size of its first tab; later ones take the window's.
   * Throws if the first cannot start; any other costs a warning.
   */
  open(args: readonly string[], index = this.all.length): void {
    const { self } = this;
    let tab: Tab;
    try {
      tab = this.create(args, this.current?.term ?? (this.started ? self.term : undefined));
    } catch (error) {
      if (!this.started || !(error instanceof Error)) throw error;
      self.warn(`${self.name}: ${error.message}`);
      return;
    }
    if (tab.term.destroyed) return;
    this.all.splice(index, 0, tab);
    this.select(tab);
  }

  /** Opens the tabs that `urxvtd --keep` has kept, in their order. False if there are none. */
  resume(): boolean {
    const { self, policy } = this;
    const kept = Array.from({ length: self.kept_terminals() }, () => this.create([], undefined))
      .filter(({ term }) => !term.destroyed)
      .map((tab, index) => ({ tab, index, ...(tab.self.kept_state() as Place | undefined) }))
      .sort((a, b) => a.index - b.index);
    const shown = kept.find(({ current }) => current) ?? kept.at(-1);
    for (const { tab } of kept) {
      this.all.push(tab);
      if (tab === shown?.tab) continue;
      tab.term.XUnmapWindow(tab.term.parent);
      policy.shown(tab, false);
    }
    this.select(shown?.tab);
    for (const { tab, name = "" } of kept) policy.resumed?.(tab, name);
    if (shown) policy.changed();
    return shown !== undefined;
  }

  /** Notes for `resume` how things stand. Call it whenever the bar is drawn. */
  remember(nameOf?: (tab: Tab) => string): void {
    for (const [index, tab] of this.all.entries()) {
      tab.self.keep_state({ index, current: tab === this.current, name: nameOf?.(tab) } satisfies Place);
    }
  }

  select(tab: Tab | undefined): void {
    const { self, current: previous } = this;
    if (!tab || tab === previous) return;
    const { term } = tab;
    // Not yet the current tab, so the size that it takes for a new font does not reach the window.
    shareFontSize(self.term, term);
    this.current = tab;
    this.policy.shown(tab, true);
    term.XMapWindow(term.parent);
    self.forward_input(term.parent);
    if (previous && this.all.includes(previous)) {
      previous.term.XUnmapWindow(previous.term.parent);
      this.policy.shown(previous, false);
    }
    if (this.started) this.layOut();
    else this.follow(tab);
    this.started = true;
    for (const atom of self.XListProperties(term.parent)) this.mirror.copy(term, atom);
  }

  step(by: number, { wrap = true } = {}): void {
    this.select(this.all[wrap ? this.wrapped(by) : this.index + by]);
  }

  /** The index of the tab that many places from the current one, around the ends. */
  wrapped(by: number): number {
    return (this.index + by + this.all.length) % this.all.length;
  }

  /** Fits the current tab to the window. The others catch up when they are shown. */
  layOut(): void {
    if (this.current) this.area.fill(this.current.term);
    this.policy.changed();
  }

  closeAll(): void {
    for (const tab of this.takeAll()) tab.term.destroy();
  }

  /** The extension has been turned off. Each tab becomes a window of its own, so that no shell is out of reach. */
  releaseAll(): void {
    const tabs = this.takeAll();
    for (const tab of tabs) release(tab);
    if (tabs.length > 0) this.self.destroy();
  }

  private create(args: readonly string[], beside: Term | undefined): Tab {
    const { self, policy } = this;
    const attach = (tab: Tab) => {
      this.watch(tab);
      return policy.attach(tab);
    };
    return openTab(self, { args, beside, without: policy.without ?? [], attach });
  }

  private takeAll(): Tab[] {
    this.current = undefined;
    return this.all.splice(0);
  }

  private watch(tab: Tab): void {
    const { self, term } = tab;
    let closing = false;
    self.on({
      property_notify: ({ window, atom }) => {
        if (window !== self.parent || !this.all.includes(tab)) return;
        if (tab === this.current) this.mirror.copy(term, atom);
        if (this.mirror.nameOf(atom) === "WM_NAME") this.policy.changed();
      },
      size_change: () => {
        if (tab === this.current && !this.area.isGiven(term)) this.follow(tab);
      },
      configure_notify: ({ width, height }) => this.area.confirm(term, [width, height]),
      bell: () => {
        if (this.all.includes(tab) && self.option("urgentOnBell")) this.self.set_urgency(true);
      },
      destroy: () => {
        closing = true;
      },
    });
    self.own(() => {
      if (!this.all.includes(tab)) return;
      if (!closing) release(tab);
      this.remove(tab);
    });
  }

  private follow(tab: Tab): void {
    this.area.wrap(tab.term, () => this.layOut());
    this.policy.changed();
  }

  private remove(tab: Tab): void {
    const { all, policy } = this;
    const index = all.indexOf(tab);
    all.splice(index, 1);
    if (tab !== this.current) {
      this.layOut();
      return;
    }
    this.current = undefined;
    try {
      if (all.length === 0) policy.emptied?.();
      else this.select(all[policy.successor(index)]);
    } finally {
      if (all.length === 0) this.self.destroy();
    }
  }
}

function release({ term }: Tab): void {
  Reflect.deleteProperty(term, "window_action");
  term.XUnmapWindow(term.parent);
  term.XReparentWindow(term.parent, term.DefaultRootWindow());
  term.XMapWindow(term.parent);
}
