import type { Settings } from "@urxvt-ts/settings";
import type { HookBus } from "../../hooks/index.ts";
import type { FrameScheduler } from "../frames/scheduler.ts";
import type { Surface } from "../surface.ts";
import type { View } from "../view.ts";
import type { Child } from "./child.ts";
import type { Locale } from "./locale.ts";

const LINE_FEED = 0x0a;
/** Hooks that output can raise many times a read. One watchdog for the whole read is cheaper than one for each. */
const OUTPUT_HOOKS = ["add_lines", "osc_seq", "osc_seq_perl", "bell", "tt_write", "reset"] as const;
/** The small reads of interactive use seldom raise a hook, and need no watchdog then. */
const UNBATCHED_BYTES = 1024;

interface OutputParts {
  settings: Settings;
  hooks: HookBus;
  surface: Surface;
  locale: Locale;
  view: View;
  child: Pick<Child, "pty">;
  hasClaims(): boolean;
  frames: Pick<FrameScheduler, "request" | "drawAndWait" | "count">;
}

/** Carries program output into the emulator, and keeps the view and the hooks in step with it. */
export class Output {
  private readonly parts: OutputParts;
  private reportedRows = 0;
  private linesSinceFrame = 0;

  constructor(parts: OutputParts) {
    this.parts = parts;
  }

  start(): void {
    const { hooks } = this.parts;
    const { emulator } = this.parts.surface;
    const filter = (text: string) => hooks.emit("add_lines", text);
    const follow = () => {
      emulator.textFilter = hooks.has("add_lines") ? filter : undefined;
    };
    hooks.onChange(follow);
    follow();
  }

  /** Bytes from the pty, in the locale's encoding. */
  receive(bytes: Uint8Array, length: number): void {
    const { settings, view, locale, frames } = this.parts;
    frames.count(length);
    if (view.start < 0 && settings.flag("scrollTtyOutput")) view.start = 0;
    // A Buffer's own `subarray` takes several times as long.
    const whole = length === bytes.length ? bytes : new Uint8Array(bytes.buffer, bytes.byteOffset, length);
    const utf8 = locale.codec.isUtf8 ? whole : locale.codec.toUtf8(bytes, length);
    if (!settings.flag("skipScroll")) this.writeShowingEveryLine(utf8);
    else if (length > UNBATCHED_BYTES && this.reachesExtensions()) this.writeInBatch(utf8);
    else this.write(utf8);
    if (this.parts.surface.emulator.held) this.parts.child.pty?.hold?.(true);
  }

  /** Interprets data as output at once, also from inside a hook. */
  inject(data: string | Uint8Array): void {
    const { locale, frames } = this.parts;
    const { emulator } = this.parts.surface;
    const text = typeof data === "string" || locale.codec.isUtf8 ? data : locale.codec.decode(data);
    emulator.inject(typeof text === "string" ? Buffer.from(text) : text);
    this.followScrolling();
    frames.request();
  }

  /** Goes on behind a sequence that has held the output. */
  resume(): void {
    const { surface, child, frames } = this.parts;
    surface.emulator.resume();
    this.followScrolling();
    child.pty?.hold?.(surface.emulator.held);
    frames.request();
  }

  /** Prints text with no escape sequences, bypassing `add_lines`. */
  print(text: string): void {
    this.parts.surface.emulator.printText(text);
    this.followScrolling();
    this.parts.frames.request();
  }

  /** Rows that a resize moves in or out of the history are not scrolling. */
  forgetScrolling(): void {
    this.reportedRows = this.parts.surface.screen.scrolledRows;
  }

  private reachesExtensions(): boolean {
    return OUTPUT_HOOKS.some((name) => this.parts.hooks.has(name)) || this.parts.hasClaims();
  }

  private write(bytes: Uint8Array): void {
    this.parts.surface.emulator.write(bytes);
    this.followScrolling();
  }

  private writeInBatch(bytes: Uint8Array): void {
    const { hooks } = this.parts;
    const { emulator } = this.parts.surface;
    let finished = false;
    hooks.batch(() => {
      emulator.write(bytes);
      finished = true;
    });
    // A stuck hook ends its batch, but the output behind it is still due.
    if (!finished) emulator.write(bytes.subarray(emulator.taken));
    this.followScrolling();
  }

  /** Without `skipScroll` each screenful is drawn; without `jumpScroll` as well, each line. */
  private writeShowingEveryLine(bytes: Uint8Array): void {
    const { settings, view, frames } = this.parts;
    const linesPerFrame = settings.flag("jumpScroll") ? view.pageLines : 1;
    let start = 0;
    for (let end = bytes.indexOf(LINE_FEED) + 1; end > 0; end = bytes.indexOf(LINE_FEED, end) + 1) {
      if (++this.linesSinceFrame < linesPerFrame) continue;
      this.write(bytes.subarray(start, end));
      frames.drawAndWait();
      this.linesSinceFrame = 0;
      start = end;
    }
    this.write(bytes.subarray(start));
  }

  private followScrolling(): void {
    const { view, settings, hooks } = this.parts;
    const { screen } = this.parts.surface;
    const lines = Math.max(0, screen.scrolledRows - this.reportedRows);
    this.reportedRows = screen.scrolledRows;
    // Scrolling by 0 still clamps the view to a history that was erased.
    if (view.start < 0) view.scroll(settings.flag("scrollWithBuffer") ? -lines : 0);
    if (lines > 0 && hooks.has("scroll_back")) hooks.emit("scroll_back", lines, screen.topRow);
  }
}
