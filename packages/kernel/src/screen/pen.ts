import { type CellStyle, DEFAULT_BACKGROUND, DEFAULT_FOREGROUND } from "./cell-row.ts";

/** A style with its hyperlink, unpacked. */
export class Pen implements CellStyle {
  attributes = 0;
  foreground = DEFAULT_FOREGROUND;
  background = DEFAULT_BACKGROUND;
  underlineColor = DEFAULT_FOREGROUND;
  /** A number from `Links`, or 0. */
  link = 0;

  /** Takes all but the link. */
  assign(style: CellStyle): void {
    this.attributes = style.attributes;
    this.foreground = style.foreground;
    this.background = style.background;
    this.underlineColor = style.underlineColor;
  }
}
