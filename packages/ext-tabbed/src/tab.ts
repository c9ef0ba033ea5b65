import { defineExtension, type Extension, type KeyEvent, RXVTNAME, type Term } from "@urxvt-ts/api";

export interface Tab {
  term: Term;
  /** It has printed something since it was last shown. */
  active: boolean;
  /** Starts or stops looking out for output. A tab that is shown does not, so that it pays nothing in a flood. */
  watchOutput(on: boolean): void;
}

export interface TabEvents {
  key(event: KeyEvent, keysym: number): boolean;
  printed(): void;
  propertyChanged(tab: Tab, atom: number): void;
  resized(tab: Tab): void;
  closed(tab: Tab): void;
}

/** Opens a terminal inside the container, with the container's command line. Only the first runs its command. */
export function openTab(container: Extension, first: boolean, events: TabEvents): Tab {
  const [, ...args] = container.term.argv;
  const command = args.splice(args.includes("-e") ? args.indexOf("-e") : args.length);
  let opened: Tab | undefined;

  container.urxvt.TERM_INIT.push((term) => {
    // These two act on the whole window, and the container has them.
    term.resource("perl_ext_2", `${term.resource("perl_ext_2") ?? ""},/tabbed,/kuake`);
    // The window manager knows only the container.
    term.window_action = (action) => container.window_action(action);
    term.resource("transient_for", null);
    term.resource("ext_bwidth", 0);
    term.resource("geometry", /^=?(\d+x\d+)/i.exec(term.resource("geometry") ?? "")?.[1] ?? null);
    term.option("iconic", false);
    term.option("dockapp", false);
    if (!first) term.resource("pty_fd", null);
  });
  container.urxvt.TERM_EXT.push(
    defineExtension((self) => {
      const notice = () => {
        tab.active = true;
        tab.watchOutput(false);
        events.printed();
      };
      const tab: Tab = {
        term: self.term,
        active: false,
        watchOutput: (on) => (on ? self.enable({ add_lines: notice }) : self.disable("add_lines")),
      };
      opened = tab;
      return {
        on_key_press: events.key,
        on_property_notify: ({ window, atom }) => window === self.parent && events.propertyChanged(tab, atom),
        on_size_change: () => events.resized(tab),
        on_destroy: () => events.closed(tab),
      };
    }, "tabbed"),
  );
  const name = container.resource("name") ?? RXVTNAME;
  container.new(container.env, name, ...args, "-embed", String(container.parent), ...(first ? command : []));
  if (!opened) throw new Error("the tab has no extension layer");
  return opened;
}
