import { ColorSlot, DEFAULT_BACKGROUND, DEFAULT_FOREGROUND, type WindowRequest } from "@urxvt-ts/kernel";
import { POINTER_SHAPES } from "@urxvt-ts/xresources";
import type { Connection } from "../connection/connection.ts";
import type { CursorColor } from "../connection/requests.ts";

const SPACE = 0x20;
const MAX_DELAY_MS = 2 ** 31 - 1;

/** The mouse pointer over a terminal: its shape and colours, and hiding it. */
export class Pointer {
  private shape = 0;
  private override: number | undefined;
  private hidden = false;
  private applied = "";
  private idle: NodeJS.Timeout | undefined;

  constructor(
    private readonly x: Connection,
    private readonly windows: { top: number; text: number },
    private readonly request: WindowRequest,
  ) {
    this.define(windows.top, "cursor", 2 * POINTER_SHAPES.indexOf("left_ptr"), [gray(0), gray(0xffff)]);
    this.follow("pointerShape");
    this.follow("pointerBlank");
  }

  follow(setting: string): void {
    if (setting === "pointerShape") {
      const name = this.request.settings.text("pointerShape") ?? "xterm";
      if (!POINTER_SHAPES.includes(name)) this.request.warn(`pointerShape: there is no shape "${name}"; using xterm`);
      this.shape = POINTER_SHAPES.indexOf(POINTER_SHAPES.includes(name) ? name : "xterm");
      this.update();
    } else if (setting === "pointerBlank" || setting === "pointerBlankDelay") {
      this.used();
    }
  }

  /** The mouse moved or clicked: shows the pointer until it has rested again. */
  used(): void {
    const { settings } = this.request;
    clearTimeout(this.idle);
    this.setHidden(false);
    const delay = settings.number("pointerBlankDelay") * 1000;
    if (!settings.flag("pointerBlank") || delay <= 0 || delay > MAX_DELAY_MS) return;
    this.idle = setTimeout(() => this.setHidden(true), delay).unref();
  }

  setShape(name: string | undefined): void {
    this.override = name === undefined ? undefined : POINTER_SHAPES.indexOf(name);
    this.update();
  }

  typed(): void {
    if (this.request.settings.flag("pointerBlank")) this.setHidden(true);
  }

  update(): void {
    const color = (slot: number, fallback: number): CursorColor => {
      const { r = 0, g = 0, b = 0 } = this.request.palette.get(slot) ?? this.request.palette.get(fallback) ?? {};
      return { R: r, G: g, B: b };
    };
    const front = color(ColorSlot.pointerForeground, DEFAULT_FOREGROUND);
    const back = color(ColorSlot.pointerBackground, DEFAULT_BACKGROUND);
    const shape = this.override ?? this.shape;
    const wanted = JSON.stringify([this.hidden, shape, front, back]);
    if (wanted === this.applied) return;
    this.applied = wanted;
    // Every server has these two fonts built in.
    if (this.hidden) this.define(this.windows.text, "fixed", SPACE, [front, back]);
    else this.define(this.windows.text, "cursor", 2 * shape, [front, back]);
  }

  dispose(): void {
    clearTimeout(this.idle);
  }

  private setHidden(hidden: boolean): void {
    if (hidden === this.hidden) return;
    this.hidden = hidden;
    this.update();
  }

  /** The window keeps the cursor alive, so nothing is left to free later. */
  private define(window: number, fontName: string, glyph: number, colors: [CursorColor, CursorColor]): void {
    const { core, ids } = this.x;
    const [font, cursor] = [ids.allocate(), ids.allocate()];
    core.OpenFont(font, fontName);
    core.CreateGlyphCursor(cursor, font, font, glyph, fontName === "cursor" ? glyph + 1 : glyph, ...colors);
    core.ChangeWindowAttributes(window, { cursor });
    core.FreeCursor(cursor);
    core.CloseFont(font);
    ids.free(cursor);
    ids.free(font);
  }
}

const gray = (level: number): CursorColor => ({ R: level, G: level, B: level });
