import { isAscii } from "node:buffer";
import { withEagerWebAssembly } from "@urxvt-ts/libc";
import { COMMON_WIDTHS, hideClusterParts, leadsCluster } from "@urxvt-ts/unicode";
import { type CellTables, unpackPlainStyle } from "../../screen/cell-tables.ts";
import type { Grid } from "../../screen/grid.ts";
import { ASCII } from "../charsets.ts";
import type { Machine } from "../machine.ts";
import { linkNamed } from "../sequences/osc.ts";
import { scrollUp } from "../sequences/scroll.ts";
import * as at from "./layout.ts";
import { MODULE } from "./module.generated.ts";
import { sgrTable } from "./sgr-table.ts";
import { StyleCopy } from "./style-copy.ts";

const PAGE_BYTES = 65536;
const SEMICOLON = 0x3b;
/** With fewer bytes than this for each row of the screen, too few rows would pass to pay for looking. */
const MIN_PASS_BYTES_PER_ROW = 128;
/** After a scan that found too little, this many times as much input goes by before the next. */
const BACK_OFF = 8;

/** What `assembly/index.ts` exports. */
interface Interpreter {
  run(start: number, end: number): number;
  scan(start: number, end: number): number;
  feedLines(count: number): number;
}

/** The part of WebAssembly that is used here. Node's types leave it out. */
declare const WebAssembly: {
  Memory: new (limits: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Interpreter };
};

/**
 * Interprets the bulk of a flood in WebAssembly: text, tabs, line ends, erasing, scrolling, SGR, links, and moving and
 * hiding the cursor. The grid moves into the instance's memory, so both sides work on the same rows and can take turns at
 * any byte.
 */
export class Bulk {
  private readonly records: Int32Array;
  private readonly recordEnds: Int32Array;
  private readonly passed: Int32Array;
  private readonly passedEnds: Int32Array;
  private readonly words: Int32Array;
  private readonly bytes: Uint8Array;
  private readonly input: Buffer;
  private readonly interpreter: Interpreter;
  private readonly styleCopy: StyleCopy;
  /** Which input has been copied in, and what part of it. */
  private loaded: Uint8Array | undefined = undefined;
  private loadedStart = 0;
  private loadedEnd = 0;
  private hidesClusters = false;
  private vt: Machine | undefined = undefined;
  /** Whether nobody else wants to hear of links. Asked once a run, at the first. */
  private takesLinks: boolean | undefined = undefined;

  /** Undefined where WebAssembly cannot run, as without SIMD or under `ulimit -v`. */
  static on(grid: Grid, tables: CellTables): Bulk | undefined {
    try {
      return withEagerWebAssembly(() => new Bulk(grid, tables));
    } catch {
      return undefined;
    }
  }

  private constructor(grid: Grid, tables: CellTables) {
    const pages = Math.ceil((at.GRID + 4 * grid.words) / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    // V8 shares the compiled code among modules of the same bytes.
    const module = new WebAssembly.Module(Buffer.from(MODULE, "base64"));
    const intern = (attributes: number, foreground: number, background: number, link: number) =>
      tables.styles.intern(attributes, foreground, background, 0, link);
    const links = { numberLink: (start: number, end: number) => this.numberLink(start, end) };
    this.interpreter = new WebAssembly.Instance(module, { env: { memory }, styles: { intern }, links }).exports;
    this.records = new Int32Array(memory.buffer, at.RECORDS);
    this.passed = new Int32Array(memory.buffer, at.PASSED);
    this.passedEnds = new Int32Array(memory.buffer, at.PASSED_ENDS);
    this.recordEnds = new Int32Array(memory.buffer, at.RECORD_ENDS);
    this.words = new Int32Array(memory.buffer);
    this.styleCopy = new StyleCopy(this.words, tables);
    this.bytes = new Uint8Array(memory.buffer);
    this.input = Buffer.from(memory.buffer, at.INPUT);
    this.bytes.set(COMMON_WIDTHS, at.WIDTHS);
    this.bytes.fill(0xff, at.BYTE_MASKS, at.BYTE_MASKS + 16);
    this.words.set(sgrTable(), at.SGR_TABLE >> 2);
    this.words[at.COLS >> 2] = grid.line(0).cols;
    this.words[at.ROWS >> 2] = grid.rows;
    grid.moveTo(this.words.subarray(at.GRID >> 2));
  }

  /** Gives the position after what it took. `input` must be a new object whenever its bytes are new. */
  take(vt: Machine, input: Uint8Array, start: number, end: number): number {
    const { screen, modes } = vt;
    if (modes.insert || modes.origin || modes.newline || !modes.autowrap) return start;
    if (vt.oldLayout !== undefined || vt.lastPrinted < 0) return start;
    if (!vt.charsets.transparent || vt.right - vt.left !== screen.cols) return start;
    if (modes.graphemeClusters && leadsCluster(vt.lastPrinted)) return start;
    if (modes.graphemeClusters && !this.hidesClusters) this.hideClusters();
    if (input !== this.loaded || start < this.loadedStart || start >= this.loadedEnd) this.load(input, start);
    const { loadedStart } = this;
    const stop = Math.min(end, this.loadedEnd) - loadedStart;
    this.tell(vt);
    let next = start - loadedStart;
    if (!this.mayPass(next)) {
      next = this.interpreter.run(next, stop);
      // It may have wrapped before it met what it hands back.
      if (loadedStart + next !== start || this.words[at.MOVE_COUNT >> 2] > 0) this.follow(vt);
    }
    if (this.mayPass(next)) next = this.passRows(vt, next, stop);
    screen.collectGarbage();
    return loadedStart + next;
  }

  private mayPass(position: number): boolean {
    return position > 0 && position >= this.words[at.PAUSE_FROM >> 2] && this.bytes[at.INPUT + position - 1] === 0x0a;
  }

  /**
   * Sends the rows that would scroll right through the screen straight to the history. That leaves the screen empty
   * with the cursor at its top, and gives the position of the rows that fill it again.
   */
  private passRows(vt: Machine, start: number, end: number): number {
    const { words } = this;
    const { screen } = vt;
    const staying = vt.bottom - vt.top - 1;
    const minBytes = MIN_PASS_BYTES_PER_ROW * staying;
    // The scan takes any character of no width for a mark.
    const mayHoldClusters = this.hidesClusters && !isAscii(this.bytes.subarray(at.INPUT + start, at.INPUT + end));
    if (staying === 0 || end - start < minBytes || mayHoldClusters) {
      words[at.PAUSE_FROM >> 2] = end;
      return start;
    }
    const scanned = this.interpreter.scan(start, end);
    const passing = scanned - staying;
    const reached = words[(at.PASSED_STARTS >> 2) + at.START_WORDS * scanned];
    words[at.PAUSE_FROM >> 2] = passing < staying ? reached + BACK_OFF * (reached - start) + minBytes : reached;
    if (passing <= 0) return start;

    this.scrollOut(vt, staying);
    if (vt.savesRows) screen.history.pushRecords(this.passed, this.passedEnds, passing);
    screen.reportScroll(vt.top, vt.bottom, passing, vt.savesRows);
    screen.cursorRow = vt.top;
    const resume = (at.PASSED_STARTS >> 2) + at.START_WORDS * passing;
    unpackPlainStyle(words[resume + 1], screen.pen);
    screen.pen.foreground = words[resume + 2] || screen.pen.foreground;
    screen.pen.background = words[resume + 3] || screen.pen.background;
    screen.applyPen();
    return words[resume];
  }

  private scrollOut(vt: Machine, count: number): void {
    for (let left = count; left > 0; left--) {
      left -= this.interpreter.feedLines(left);
      this.follow(vt);
      if (left > 0) scrollUp(vt, 1);
    }
  }

  /**
   * The interpreter hands back each character of no width, so all that can join a cluster count as such from now on.
   * That is right outside mode 2027 too, and a flood of mode changes costs nothing.
   */
  private hideClusters(): void {
    hideClusterParts(this.bytes.subarray(at.WIDTHS, at.WIDTHS + COMMON_WIDTHS.length));
    this.hidesClusters = true;
  }

  private numberLink(start: number, end: number): number {
    const { vt } = this;
    if (!vt) return -1;
    this.takesLinks ??= vt.host.ignoresOsc?.(8) === true && !vt.host.claims?.mayOpenOsc("8".charCodeAt(0));
    if (!this.takesLinks) return -1;
    if (end === start + 1 && this.input[start] === SEMICOLON) return 0;
    return linkNamed(vt.screen.links, this.input.toString("latin1", start, end)) ?? -1;
  }

  private load(input: Uint8Array, start: number): void {
    this.words[at.PAUSE_FROM >> 2] = 0;
    this.loaded = input;
    this.loadedStart = start;
    this.loadedEnd = Math.min(input.length, start + at.INPUT_LIMIT);
    this.bytes.set(this.loadedEnd - start === input.length ? input : input.subarray(start, this.loadedEnd), at.INPUT);
  }

  private tell(vt: Machine): void {
    const { words } = this;
    const { screen } = vt;
    this.vt = vt;
    this.takesLinks = undefined;
    words[at.CURSOR_ROW >> 2] = screen.cursorRow;
    words[at.CURSOR_COL >> 2] = screen.cursorCol;
    words[at.PENDING_WRAP >> 2] = screen.pendingWrap ? 1 : 0;
    words[at.LAST_PRINTED >> 2] = vt.lastPrinted;
    words[at.STYLE >> 2] = screen.style;
    words[at.TOP >> 2] = vt.top;
    words[at.BOTTOM >> 2] = vt.bottom;
    words[at.SAVES_ROWS >> 2] = !screen.alternate || vt.secondaryScroll ? 1 : 0;
    words[at.G0_IS_ASCII >> 2] = vt.charsets.sets[0] === ASCII ? 1 : 0;
    words[at.G0_IN_USE >> 2] = vt.charsets.left === 0 ? 1 : 0;
    words[at.MAY_CLEAR >> 2] = screen.alternate && screen.observer === undefined ? 1 : 0;
    words[at.CURSOR_VISIBLE >> 2] = vt.modes.cursorVisible ? 1 : 0;
    words[at.PLAIN_TABS >> 2] = vt.pastableTabs && vt.tabs.unchanged ? 1 : 0;
    this.styleCopy.update();
  }

  private follow(vt: Machine): void {
    const { words } = this;
    const { screen } = vt;
    screen.cursorRow = words[at.CURSOR_ROW >> 2];
    screen.cursorCol = words[at.CURSOR_COL >> 2];
    screen.pendingWrap = words[at.PENDING_WRAP >> 2] !== 0;
    vt.lastPrinted = words[at.LAST_PRINTED >> 2];
    screen.style = words[at.STYLE >> 2];
    screen.tables.unpackStyle(screen.style, screen.pen);
    vt.modes.cursorVisible = words[at.CURSOR_VISIBLE >> 2] !== 0;
    vt.top = words[at.TOP >> 2];
    vt.bottom = words[at.BOTTOM >> 2];
    const moves = words[at.MOVE_COUNT >> 2];
    if (moves === 0) return;
    screen.history.pushRecords(this.records, this.recordEnds, words[at.RECORD_COUNT >> 2]);
    for (let move = at.MOVES >> 2, end = move + 4 * moves; move < end; move += 4) {
      screen.reportScroll(words[move], words[move + 1], words[move + 2], words[move + 3] !== 0);
    }
  }
}
