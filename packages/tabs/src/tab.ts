import { defineExtension, type Extension, type Handlers, RXVTNAME, type Term } from "@urxvt-ts/api";
import { shareFontSize } from "@urxvt-ts/ext-kit";

/** These act on the whole window, and the container has them. */
const CONTAINERS_OWN = ["tabbed", "tabbedex", "kuake"];

export interface Tab {
  term: Term;
  /** The container's extension, as it is attached to this terminal. */
  self: Extension;
}

export interface TabRequest {
  /** They follow the container's own flags. */
  args: readonly string[];
  /** The tab whose size and directory it takes. Without one it is the window's first. */
  beside: Term | undefined;
  /** Extensions to leave out. */
  without: readonly string[];
  attach(tab: Tab): Handlers;
}

/** The `-e` of a terminal's command line, with all that follows it. */
export function commandOf({ argv }: Term): string[] {
  return argv.includes("-e") ? argv.slice(argv.indexOf("-e")) : [];
}

/** Opens a terminal inside the container, with the container's flags. Throws if it cannot start. */
export function openTab(container: Extension, { args, beside, without, attach }: TabRequest): Tab {
  const { argv } = container.term;
  const flags = argv.slice(1, argv.length - commandOf(container.term).length);
  let opened: Tab | undefined;

  container.urxvt.TERM_INIT.push((term) => {
    const excluded = [container.name, ...CONTAINERS_OWN, ...without].map((name) => `/${name}`);
    term.resource("perl_ext_2", [term.resource("perl_ext_2") ?? "", ...excluded].join());
    // The window manager knows only the container.
    term.window_action = (action) => container.window_action(action);
    term.resource("transient_for", null);
    term.resource("ext_bwidth", 0);
    term.resource("geometry", `${(beside ?? container).ncol}x${(beside ?? container).nrow}`);
    term.option("iconic", false);
    term.option("dockapp", false);
    if (beside) term.resource("pty_fd", null);
    shareFontSize(container.term, term);
  });
  container.urxvt.TERM_EXT.push(
    defineExtension((self) => {
      opened = { term: self.term, self };
      return attach(opened);
    }, container.name),
  );
  const name = container.resource("name") ?? RXVTNAME;
  container.new(
    container.env,
    name,
    ...flags,
    ...directoryFlags(beside, args),
    "-embed",
    String(container.parent),
    ...args,
  );
  if (!opened) throw new Error("the tab has no extension layer");
  return opened;
}

/** A command such as `./run` is to be found from where the window started. */
function directoryFlags(beside: Term | undefined, args: readonly string[]): string[] {
  const command = args.includes("-e") ? args[args.indexOf("-e") + 1] : undefined;
  return beside && !/^[^/]+\//.test(command ?? "") ? ["-cd", beside.local_directory] : [];
}
