import type { Capability } from "@urxvt-ts/terminfo";
import { type CellRow, type CellStyle, SINGLE_SIZE } from "../screen/cell-row.ts";
import type { OldLayout } from "../screen/old-layout.ts";
import { Pen } from "../screen/pen.ts";
import { Screen } from "../screen/screen.ts";
import { Charsets } from "./charsets.ts";
import type { EmulatorHost } from "./host.ts";
import { Modes } from "./modes.ts";
import { TabStops } from "./tab-stops.ts";

export const VT420_LEVEL = 4;

/** What DECSC saves. */
export class SavedCursor {
  row = 0;
  col = 0;
  pendingWrap = false;
  origin = false;
  readonly pen = new Pen();
  readonly charsets = new Charsets();
}

/** The state that the primary and the alternate screen each have for themselves. */
export class PerScreen {
  saved = new SavedCursor();
  kittyFlags = 0;
  readonly kittyStack: number[] = [];
}

export interface SavedTitles {
  title?: string;
  iconName?: string;
}

/** The state of the emulated terminal. The functions under `sequences/` act on it. */
export class Machine {
  readonly host: EmulatorHost;
  readonly screen: Screen;
  readonly modes = new Modes();
  readonly charsets = new Charsets();
  readonly tabs = new TabStops();
  primary = new PerScreen();
  alternate = new PerScreen();

  /** The margins: the first row and column inside them, and the first beyond. */
  top = 0;
  bottom = 0;
  left = 0;
  right = 0;

  /** The character that REP repeats, or 0 if something else came after it. `backspace.ts` has negative values. */
  lastPrinted = 0;
  rowBeforeSpace: CellRow | undefined = undefined;
  /** From a rewrap until the output has shown whether it redraws. */
  oldLayout: OldLayout | undefined = undefined;
  /** 1 is VT100 and 4 is VT420. */
  level = VT420_LEVEL;
  /** A program has asked for a level with DECSCL, so it expects a DEC terminal and not rxvt. */
  levelChosen = false;
  eightBitReplies = false;
  /** DECCARA and DECRARA cover a rectangle, and not the run of text between its corners. */
  rectangularExtent = false;
  readonly savedModes = new Map<number, boolean>();
  /** The private modes of `host.claims` that output has set or reset. */
  readonly addedModes = new Map<number, boolean>();
  readonly titleModes = new Set<number>();
  readonly titleStack: SavedTitles[] = [];
  readonly renditionStack: { style: CellStyle; parts: number[] }[] = [];
  /** The window properties that output has named. */
  readonly propertyNames = new Set<string>();
  workingDirectory: string | undefined = undefined;
  /** The host in the URL that named that directory. */
  workingHost = "";
  /** The shapes that output has given the pointer; the last one shows. */
  readonly pointerShapes: string[] = [];
  /** Whether the background was dark when the program was last told. */
  toldDark = false;
  /** What XTGETTCAP answers from, once it has been asked. */
  capabilities: Map<string, Capability> | undefined = undefined;
  /** Output goes to the printer, not the screen. */
  printing = false;
  /** How many claimed sequences later output is waiting for. */
  holds = 0;
  textFilter: ((text: string) => boolean) | undefined = undefined;

  // Copies of the settings that a flood would ask for on every line.
  pastableTabs = true;
  secondaryScroll = true;

  constructor(host: EmulatorHost, cols: number, rows: number) {
    this.host = host;
    this.screen = new Screen(cols, rows, host.settings.number("saveLines"));
    this.resetMargins();
    const followSetting = () => {
      this.modes.graphemeClusters = host.settings.flag("graphemeClusters");
    };
    followSetting();
    host.settings.onChange((name) => name === "graphemeClusters" && followSetting());
  }

  get current(): PerScreen {
    return this.screen.alternate ? this.alternate : this.primary;
  }

  /** Whether replies may reveal content. */
  get insecure(): boolean {
    return this.host.settings.flag("insecure");
  }

  /** Whether rows that scroll out of the margins go to the history. */
  get savesRows(): boolean {
    return this.top === 0 && (!this.screen.alternate || this.secondaryScroll);
  }

  get rowInMargins(): boolean {
    return this.screen.cursorRow >= this.top && this.screen.cursorRow < this.bottom;
  }

  get colInMargins(): boolean {
    return this.screen.cursorCol >= this.left && this.screen.cursorCol < this.right;
  }

  /** The column after the last that the cursor can reach by moving right. */
  get lineEnd(): number {
    const { screen } = this;
    if (screen.cursorLine.size !== SINGLE_SIZE) return Math.max(1, screen.cols >> 1);
    return screen.cursorCol < this.right ? this.right : screen.cols;
  }

  hold(until: Promise<unknown> | undefined): void {
    if (until === undefined) return;
    this.holds++;
    until.then(() => --this.holds === 0 && this.host.outputReleased?.());
  }

  resetMargins(): void {
    this.top = 0;
    this.bottom = this.screen.rows;
    this.left = 0;
    this.right = this.screen.cols;
  }
}
