import { type InputEvent, PointerMotionMask } from "@urxvt-ts/api";
import type { SettingName } from "@urxvt-ts/settings";
import type { Terminal } from "../../terminal/index.ts";
import { stringWidth } from "../cells/cell-text.ts";

const BORDER = 1;
const INHERITED: readonly SettingName[] = [
  "font",
  "boldFont",
  "italicFont",
  "boldItalicFont",
  "lineSpace",
  "letterSpace",
  "foreground",
  "background",
];
const FIXED_FLAGS = `-name URxvt.popup -pty-fd -1 -sl 0 +sb -b ${BORDER} -w 0 -bd grey80 -fade 0 -bl -override-redirect`;
const NO_EXTENSIONS = ["--perl-ext-common", "", "--perl-ext", "", "--perl-eval", ""];
const HIDE_CURSOR_AND_CLIP = "\x1b[?25l\x1b[?7l";

export type MenuParent = Pick<Terminal, "window" | "hooks" | "settings" | "launch" | "display" | "services">;

/** The window of a popup menu: a second terminal, with no child. */
export class MenuWindow {
  readonly terminal: Terminal;
  readonly cols: number;
  private readonly rows: number;
  private readonly left: number;
  private readonly top: number;

  /** It is centred on the pointer with its first row under it, as far as the screen allows. */
  constructor(owner: MenuParent, pointer: InputEvent, width: number, rows: number) {
    const { cellWidth, cellHeight, screenWidth, screenHeight } = owner.window.geometry;
    const cols = Math.max(1, Math.min(width, Math.floor((screenWidth - 2 * BORDER) / cellWidth)));
    const fit = (start: number, size: number, room: number) =>
      Math.max(0, Math.min(Math.round(start), room - size - 2 * BORDER));
    this.cols = cols;
    this.rows = rows;
    this.left = fit(pointer.x_root - (cols * cellWidth) / 2, cols * cellWidth, screenWidth);
    this.top = fit(pointer.y_root - cellHeight / 2, rows * cellHeight, screenHeight);

    const { settings, launch, display, window } = owner;
    const inherited = INHERITED.flatMap((name) =>
      settings.isSet(name) ? [`--${name}`, settings.text(name) ?? ""] : `+${name}`,
    );
    const argv = [
      ["urxvt", ...FIXED_FLAGS.split(" "), ...NO_EXTENSIONS, ...inherited],
      ["-display", display.name, "-title", "URxvt Popup Menu", "--transient-for", String(window.id)],
      ["-geometry", `${cols}x${rows}+${this.left}+${this.top}`],
    ].flat();
    // Whatever is wrong with the configuration has been said when the owner started.
    this.terminal = owner.services.manager.openNow({ argv, env: launch.env, cwd: launch.cwd, log: () => {} });
    this.terminal.window.system.changeEventMask(this.terminal.window.textId, PointerMotionMask, 0);
    this.terminal.output.inject(HIDE_CURSOR_AND_CLIP);
  }

  rowAt(rootX: number, rootY: number): number | undefined {
    const { cellWidth, cellHeight } = this.terminal.window.geometry;
    const col = Math.floor((rootX - this.left - BORDER) / cellWidth);
    const row = Math.floor((rootY - this.top - BORDER) / cellHeight);
    return col >= 0 && col < this.cols && row >= 0 && row < this.rows ? row : undefined;
  }

  /** A style is SGR parameters, or whole sequences. The text may come from a selection, and stays text. */
  draw(lines: readonly { text: string; style: string }[]): void {
    const rows = lines.map(({ text, style }, index) => {
      const sgr = style.includes("\x1b") ? style : `\x1b[${style}m`;
      const shown = text.replace(/[\x00-\x1f\x7f-\x9f]/g, "·");
      const padding = " ".repeat(Math.max(0, this.cols - stringWidth(shown)));
      return `\x1b[${index + 1}H\x1b[m${sgr}${shown}${padding}`;
    });
    this.terminal.output.inject(rows.join(""));
  }
}
