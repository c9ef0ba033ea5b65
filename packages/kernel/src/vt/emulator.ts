import type { SequenceKind } from "@urxvt-ts/api";
import { History } from "../screen/history/history.ts";
import { Page } from "../screen/history/page.ts";
import type { Position, Screen } from "../screen/index.ts";
import { EMPTY } from "../screen/layout.ts";
import { OldLayout } from "../screen/old-layout.ts";
import { Bulks } from "./bulk/bulks.ts";
import type { EmulatorHost } from "./host.ts";
import { Machine } from "./machine.ts";
import type { Modes } from "./modes.ts";
import { Parser } from "./parser/parser.ts";
import { REPLACEMENT } from "./parser/utf8.ts";
import { reply } from "./reply.ts";
import { executeControl } from "./sequences/controls.ts";
import { resetCursorStyle, switchScreen } from "./sequences/display.ts";
import { noticeScheme, noticeSize } from "./sequences/notices.ts";
import { hardReset } from "./sequences/reset.ts";
import { privateMode } from "./sequences/set-modes.ts";
import { printCharacter } from "./sequences/text.ts";

/** A VT420 with the extensions of rxvt and xterm: bytes go in, and the screen and the host are changed. */
export class Emulator {
  readonly screen: Screen;
  readonly modes: Modes;
  private readonly vt: Machine;
  private readonly bulks = new Bulks();
  private readonly parser: Parser;
  /** The parser for injected output, while it is not in use. */
  private injector: Parser | undefined;
  /** Output that came behind a sequence which is still being dealt with. */
  private readonly waiting: { parser: Parser; bytes: Uint8Array }[] = [];

  constructor(host: EmulatorHost, size: { cols: number; rows: number }) {
    const vt = new Machine(host, size.cols, size.rows);
    this.vt = vt;
    this.screen = vt.screen;
    this.modes = vt.modes;
    this.parser = new Parser(vt, this.bulks);
    resetCursorStyle(vt);
    this.readSettings();
    host.palette.onChange(() => noticeScheme(vt));
    host.settings.onChange((name) => {
      this.readSettings();
      if (name === "cursorBlink" || name === "cursorUnderline") resetCursorStyle(vt);
    });
  }

  /** The directory that the shell last reported with OSC 7. */
  get workingDirectory(): string | undefined {
    return this.vt.workingDirectory;
  }

  /** The host that it named with it, or "". */
  get workingHost(): string {
    return this.vt.workingHost;
  }

  /** For the daemon's snapshots. What it gives may change in any release. */
  get internals() {
    return { vt: this.vt, parser: this.parser, waiting: this.waiting, layout: { History, Page, OldLayout, EMPTY } };
  }

  /** The letter of the character set in use: "B" is ASCII and "0" is DEC graphics. */
  get charset(): string {
    return this.vt.charsets.active;
  }

  /** Sees each run of text, with its CR, LF and HT, before it is printed. True keeps it from being printed. */
  get textFilter(): ((text: string) => boolean) | undefined {
    return this.vt.textFilter;
  }

  set textFilter(filter: ((text: string) => boolean) | undefined) {
    this.vt.textFilter = filter;
  }

  /** Interprets UTF-8 output, which may be cut anywhere. */
  write(bytes: Uint8Array, length = bytes.length): void {
    const { parser } = this;
    const reached = this.held ? 0 : parser.write(bytes, length | 0);
    if (reached < length) this.waiting.push({ parser, bytes: Buffer.from(bytes.subarray(reached, length)) });
  }

  /** Whether a claimed sequence makes output wait. `write` then only stores it. */
  get held(): boolean {
    return this.vt.holds > 0 || this.waiting.length > 0;
  }

  /** Interprets the output that has waited, as far as it can. */
  resume(): void {
    while (this.vt.holds === 0) {
      const next = this.waiting.shift();
      if (!next) return;
      this.writeFirst(next.parser, next.bytes);
    }
  }

  /** Sends an answer that holds no controls of its own. */
  reply(kind: SequenceKind, body: string, terminator?: string): void {
    reply(this.vt, kind, body, terminator);
  }

  privateMode(mode: number): boolean | undefined {
    return privateMode(this.vt, mode)?.get(this.vt);
  }

  /** How many bytes a `write` had dealt with when the watchdog stopped it. */
  get taken(): number {
    return this.parser.taken;
  }

  /** As `write`, but without disturbing a sequence that is under way there. Host callbacks may call it. */
  inject(bytes: Uint8Array): void {
    const parser = this.injector ?? new Parser(this.vt, this.bulks);
    this.injector = undefined;
    if (this.writeFirst(parser, bytes)) this.injector = parser;
  }

  /** Prints past the filter. CR, LF and HT work; other controls are dropped. */
  printText(text: string): void {
    for (const char of text) {
      const code = char.codePointAt(0) ?? 0;
      if (char === "\r" || char === "\n" || char === "\t") executeControl(this.vt, code);
      else if (code === 0xffff || (code >= 0xd800 && code < 0xe000)) printCharacter(this.vt, REPLACEMENT);
      else if (code >= 0xa0 || (code >= 0x20 && code < 0x7f)) printCharacter(this.vt, code);
    }
  }

  /** Changes the size. `anchors` are moved in place, so that each stays on its character. */
  resize(cols: number, rows: number, anchors: Position[] = []): void {
    const { vt, screen } = this;
    if (cols === screen.cols && rows === screen.rows) return;
    const { saved } = vt.primary;
    const rewraps = vt.host.settings.text("rewrapMode") !== "never";
    // A shell that has not answered the last resize yet still counts rows as they were before that.
    if (vt.oldLayout?.restored) vt.oldLayout = undefined;
    if (rewraps && cols !== screen.cols && !screen.alternate) vt.oldLayout ??= new OldLayout(screen);
    const [moving, onPrimary]: Position[][] = [[...anchors], [saved, ...(vt.oldLayout?.starts ?? [])]];
    const resized = screen.observer?.resizing(moving, onPrimary);
    screen.resize(cols, rows, rewraps, moving, onPrimary);
    resized?.();
    vt.resetMargins();
  }

  /** Tells the program of the size, if it has asked to be told. */
  noticeSize(): void {
    noticeSize(this.vt);
  }

  switchScreen(alternate: boolean): void {
    switchScreen(this.vt, alternate);
  }

  /** A full reset, which also abandons an unfinished sequence. */
  reset(): void {
    this.parser.reset();
    this.injector = undefined;
    hardReset(this.vt);
  }

  /** False if some of it has to wait, which then comes before all other output. */
  private writeFirst(parser: Parser, bytes: Uint8Array): boolean {
    const reached = parser.write(bytes, bytes.length);
    if (reached < bytes.length) this.waiting.unshift({ parser, bytes: Buffer.from(bytes.subarray(reached)) });
    return reached === bytes.length;
  }

  private readSettings(): void {
    const { vt, screen } = this;
    const { settings } = vt.host;
    vt.pastableTabs = settings.flag("pastableTabs");
    vt.secondaryScroll = settings.flag("secondaryScroll");
    screen.saveLines = settings.number("saveLines");
  }
}
