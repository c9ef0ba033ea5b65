import { settingsFromFlags } from "@urxvt-ts/settings";
import { Palette } from "../../src/color/index.ts";
import { CellRow, CONTINUATION, TAB } from "../../src/screen/index.ts";
import { Emulator, type EmulatorHost } from "../../src/vt/index.ts";

/** An emulator whose host writes down what it is asked to do. */
export class TestTerminal {
  readonly emulator: Emulator;
  readonly host: EmulatorHost;
  readonly replies: string[] = [];
  readonly calls: unknown[][] = [];

  constructor(cols = 10, rows = 4, flags: string[] = []) {
    const settings = settingsFromFlags(flags);
    const selections = new Map<string, string>();
    const properties = new Map<string, string | undefined>();
    const record =
      (name: string) =>
      (...args: unknown[]) => {
        this.calls.push([name, ...args]);
      };
    const cell = { cellWidth: 8, cellHeight: 16, ascent: 12 };
    const place = { x: 30, y: 40, width: 644, height: 388, textX: 2, textY: 2, screenWidth: 1280, screenHeight: 1024 };
    this.host = {
      settings,
      palette: new Palette(settings, () => undefined, record("warn")),
      window: {
        geometry: { cols, rows, ...cell, ...place },
        mapped: true,
        move: record("move"),
        perform: record("perform"),
        setTextProperty: (name, value) => properties.set(name, value),
        textProperty: (name) => properties.get(name),
      },
      displayName: ":7",
      title: "title",
      iconName: "icon",
      locale: "C.UTF-8",
      reply: (text) => this.replies.push(typeof text === "string" ? text : Buffer.from(text).toString("latin1")),
      bell: record("bell"),
      didReset: record("didReset"),
      modesChanged() {},
      requestSize: (newCols, newRows) => this.emulator.resize(newCols, newRows),
      osc: () => false,
      ignoresOsc: () => true,
      print: (what) => record("print")(what === "screen" ? what : Buffer.from(what).toString()),
      setSelection: (name, text) => selections.set(name, text),
      selectionText: (name) => selections.get(name),
      scrollView: record("scrollView"),
    };
    this.emulator = new Emulator(this.host, { cols, rows });
    this.useBulk(true);
  }

  /** The bulk interpreter waits for a flood. Tests have it take part from the first byte, or never. */
  useBulk(on: boolean) {
    Reflect.get(this.emulator, "bulks").threshold = on ? 0 : Number.POSITIVE_INFINITY;
    return this;
  }

  get screen() {
    return this.emulator.screen;
  }

  get cursor() {
    return [this.screen.cursorRow, this.screen.cursorCol];
  }

  write(data: string | Uint8Array) {
    this.emulator.write(typeof data === "string" ? Buffer.from(data) : data);
    return this;
  }

  /** The replies to `data` alone. */
  ask(data: string | Uint8Array) {
    this.replies.length = 0;
    return this.write(data).replies.join("");
  }

  cells(row: number) {
    const cells = new CellRow(this.screen.cols);
    this.screen.readRow(row, cells);
    return cells;
  }

  style(row: number, col: number) {
    const { attributes, foreground, background, underlineColor } = this.cells(row);
    return {
      attributes: attributes[col],
      foreground: foreground[col],
      background: background[col],
      underlineColor: underlineColor[col],
    };
  }

  /** Rows as they look: tabs are blanks, and trailing blanks are dropped. */
  rows(from = 0, to = this.screen.rows) {
    return Array.from({ length: to - from }, (_, index) => {
      const cells = this.cells(from + index);
      let inTab = false;
      const shown = Array.from(cells.codes, (code, col) => {
        if (code !== CONTINUATION) inTab = code === TAB;
        return inTab ? " " : cells.text(col, col + 1);
      });
      return shown.join("").replace(/ +$/, "");
    });
  }

  history() {
    return this.rows(this.screen.topRow, 0);
  }

  /** Everything about the screen and the history that can be seen from outside. */
  snapshot() {
    const { screen, cursor, replies, calls } = this;
    const rows = Array.from({ length: screen.rows - screen.topRow }, (_, at) => this.describeRow(screen.topRow + at));
    const { pendingWrap, scrolledRows } = screen;
    const modes = { ...this.emulator.modes };
    return { rows, cursor, pen: screen.getPen(), modes, pendingWrap, scrolledRows, replies, calls };
  }

  describeRow(row: number) {
    const { screen } = this;
    const { codes, marks, attributes, foreground, background, underlineColor, length, wrapped } = this.cells(row);
    const links = Array.from({ length: screen.cols }, (_, col) => screen.linkAt(row, col)?.uri);
    const cells = [codes, marks, attributes, foreground, background, underlineColor, links].join(" | ");
    return JSON.stringify([screen.lineText(row), length, wrapped, screen.marksAt(row), cells]);
  }
}
