import { type CellArea, ClientMessage, type Rend, type Term } from "@urxvt-ts/api";
import { type CellRow, Layer, RendCodec, SELECTED, type SelectionName, type Terminal } from "@urxvt-ts/kernel";
import { realSetTimeout } from "./clock.ts";
import type { HeadlessDisplay } from "./display/display.ts";
import { pictureColorAt } from "./display/pictures.ts";
import type { FakePty } from "./fake-pty.ts";
import { User } from "./user.ts";
import type { World } from "./world.ts";

const POLL_MS = 10;
const PATIENCE_MS = 20_000;

/** A real terminal with no X server and no child. After each call, all that it caused has happened and been drawn. */
export class TestTerminal extends User {
  /** The terminal as extensions see it. */
  readonly term: Term;
  /** The child's side. Absent with `-pty-fd -1`. */
  readonly pty: FakePty;
  readonly display: HeadlessDisplay;
  /** The temporary folder that is its HOME. */
  readonly home: string;
  /** The argument lists given to `exec_async`; a shell line is `["/bin/sh", "-c", line]`. */
  readonly launched: string[][];
  /** The lines on standard error, without the program's name. */
  readonly warnings: string[];

  constructor(world: World, terminal: Terminal) {
    super(world, terminal);
    this.term = (terminal.extensions instanceof Layer ? terminal.extensions.term : undefined) as Term;
    this.pty = terminal.child.pty as FakePty;
    this.display = world.display;
    this.home = world.home;
    this.launched = world.launched;
    this.warnings = world.warnings;
  }

  get closed(): boolean {
    return this.terminal.state === "closed";
  }

  /** The child prints. No tty is in between, so a new line is "\r\n". */
  output(data: string | Uint8Array): void {
    this.pty.print(Buffer.from(data));
    this.settle();
  }

  /** Like `output`, and waits in real time for extensions that hold the output, as one that decodes a picture does. */
  async outputAndWait(data: string | Uint8Array): Promise<void> {
    this.output(data);
    await this.until(() => !this.pty.held);
  }

  /** The child ends. */
  exit(code = 0): void {
    this.pty.exit(code << 8);
    this.settle();
  }

  /** Another program takes a selection. */
  offer(text: string, name: SelectionName = "primary"): void {
    this.display.offer(name, () => text);
    this.settle();
  }

  /** The user pastes another program's text. */
  paste(text: string, name: SelectionName = "primary"): void {
    this.offer(text, name);
    this.terminal.buffers.paste(name, 0);
    this.settle();
  }

  focus(focused = true): void {
    this.window.setFocus(focused);
    this.settle();
  }

  resize(cols: number, rows: number): void {
    this.window.resizeCells(cols, rows);
    this.settle();
  }

  /** The user clicks the window's close button. */
  requestClose(): void {
    const { display, window } = this;
    const data = { format: 32, l0: display.atom("WM_DELETE_WINDOW"), l1: 0, l2: 0, l3: 0, l4: 0 };
    const header = { type: ClientMessage, send_event: true, serial: 0, window: window.id };
    window.listener.clientMessage({ ...header, message_type: display.atom("WM_PROTOCOLS"), ...data }, "delete");
    this.settle();
  }

  /** Lets fake time pass, firing the timers that come due. */
  advance(milliseconds: number): void {
    this.world.advance(milliseconds);
  }

  /** Waits in real time, for promises, real commands and sockets, until `condition` gives a true value. */
  async until<Value>(condition: () => Value): Promise<NonNullable<Value>> {
    for (let waited = 0; waited < PATIENCE_MS; waited += POLL_MS) {
      this.settle();
      const value = condition();
      if (value) return value;
      await new Promise((resolve) => realSetTimeout(resolve, POLL_MS));
    }
    throw new Error(`still false after ${PATIENCE_MS} ms: ${condition}`);
  }

  /** Lets the effects of a direct call on `term` happen. What reads the screen does so itself. */
  settle(): void {
    this.world.settle();
  }

  /** The live screen's rows, without blanks at their ends and empty rows at the bottom. */
  screen(): string[] {
    this.settle();
    const { screen } = this.terminal;
    return trimmed(Array.from({ length: screen.rows }, (_, row) => screen.lineText(row)));
  }

  /** Likewise what the window shows: the view, with overlays and whatever the redraw hooks did. */
  visible(): string[] {
    return trimmed(this.drawnRows().map(textOf));
  }

  /** The rendition that the window shows in a cell. */
  rendAt(row: number, col: number): Rend {
    const cells = this.drawnRows()[row];
    return RendCodec.shared().toRend({
      attributes: cells.attributes[col] & ~SELECTED,
      foreground: cells.foreground[col],
      background: cells.background[col],
      underlineColor: cells.underlineColor[col],
    });
  }

  /** The stretches of visible text that have an `RS_` bit, or are highlighted as selected; one string for each row's. */
  marked(bit: number | "selected"): string[] {
    return this.drawnRows().flatMap((cells) => {
      const rends = RendCodec.shared().read(cells);
      const mask = rends.map((rend, col) =>
        (bit === "selected" ? cells.attributes[col] & SELECTED : rend & bit) ? "x" : " ",
      );
      return Array.from(mask.join("").matchAll(/x+/g), (run) => cells.text(run.index, run.index + run[0].length));
    });
  }

  /** The text of each overlay that is shown, without its frame; rows are joined by newlines. */
  overlays(): string[] {
    this.settle();
    return this.terminal.overlays.shown.map(({ rows, cols }) => {
      const framed = rows[0]?.text(0, 1) === "╔";
      return trimmed(framed ? rows.slice(1, -1).map((row) => row.text(1, cols - 1)) : rows.map(textOf)).join("\n");
    });
  }

  /** The rectangles of the window's cells that show pictures, the lowest first. */
  pictures(): CellArea[] {
    this.settle();
    return (this.window.frame?.pictures ?? []).map(({ row, col, rows, cols }) => ({ row, col, rows, cols }));
  }

  /** The colour of the topmost picture at a pixel of the text area, as "rrggbbaa". Undefined where all are transparent. */
  pictureColor(x: number, y: number): string | undefined {
    this.settle();
    return pictureColorAt(this.window.frame?.pictures ?? [], this.window.geometry, x, y);
  }

  /** The rows of the open popup menu. */
  popup(): string[] | undefined {
    return this.menu()?.visible();
  }

  /** Moves to the row of the open menu that holds `label`, and releases the button that opened it. */
  choose(label: string): void {
    const menu = this.menu();
    const index = menu?.visible().findIndex((text) => text.includes(label)) ?? -1;
    if (!menu || index < 0)
      throw new Error(`no menu row holds "${label}"; the rows are ${JSON.stringify(menu?.visible())}`);
    const { cellWidth, cellHeight } = this.window.geometry;
    const [x, y] = this.window.system.translateCoordinates(
      menu.window.textId,
      this.window.textId,
      0,
      index * cellHeight,
    ) ?? [0, 0];
    this.mouseMove(y / cellHeight, x / cellWidth);
    this.mouseUp(y / cellHeight, x / cellWidth, { button: this.heldButtons[0] });
  }

  /** What has been sent to the child since the last call. */
  sent(): string {
    return this.sentBytes().toString();
  }

  sentBytes(): Buffer {
    this.settle();
    return this.pty.take();
  }

  /** What another program would get by pasting. */
  selection(name: SelectionName = "primary"): string | undefined {
    this.settle();
    return this.display.selections.get(name)?.text();
  }

  /** The other terminals of the process, such as tabs, oldest first. */
  others(): TestTerminal[] {
    this.settle();
    const others = [...this.world.manager.terminals].filter((terminal) => terminal !== this.terminal);
    return others.map((terminal) => new TestTerminal(this.world, terminal));
  }

  /** Opens another terminal in the same process, as the daemon does. */
  openAnother(...args: string[]): TestTerminal {
    return new TestTerminal(this.world, this.world.open(args));
  }

  /** Writes a file under `home`. */
  writeFile(path: string, text: string): void {
    this.world.writeFile(path, text);
  }

  /** Closes all terminals, brings real time back and removes `home`. */
  close(): void {
    this.world.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  private menu(): TestTerminal | undefined {
    return this.others().findLast(({ terminal }) => terminal.settings.text("name") === "URxvt.popup");
  }

  private drawnRows(): readonly CellRow[] {
    this.settle();
    return this.window.frame?.rows ?? [];
  }
}

function textOf(cells: CellRow): string {
  return cells.text(0, cells.cols);
}

function trimmed(rows: string[]): string[] {
  const texts = rows.map((row) => row.replace(/(?<! ) +$/, ""));
  return texts.slice(0, texts.findLastIndex((text) => text !== "") + 1);
}
