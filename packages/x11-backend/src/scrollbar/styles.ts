import type { Settings } from "@urxvt-ts/kernel";
import { type Argb, BLACK, mix, WHITE } from "../paint/argb.ts";

/** A colour, a chequerboard of two, or the window's background. */
export type Fill = Argb | readonly [Argb, Argb] | "background";

export interface Brush {
  readonly width: number;
  readonly thumb: Argb;
  readonly trough: Argb;
  readonly background: Argb;
  readonly floating: boolean;
  /** The window has a background image, which shows through the trough. */
  readonly overImage: boolean;
  rectangle(fill: Fill, x: number, y: number, width: number, height: number): void;
}

export interface ScrollbarStyle {
  readonly thickness: number;
  /** Added to the thickness, unless the bar is floating. */
  readonly frame: number;
  readonly arrows: "none" | "ends" | "bottom";
  /** A click scrolls by its distance from the top: Button 1 down, Button 3 up. */
  readonly proportional: boolean;
  trough(brush: Brush, y: number, height: number): void;
  thumb(brush: Brush, y: number, height: number): void;
  /** Fills a square of the bar's width. */
  arrow?(brush: Brush, y: number, direction: -1 | 1, pressed: boolean): void;
}

const lighter = (color: Argb): Argb => mix(color, WHITE, 0.75);
const darker = (color: Argb): Argb => mix(color, BLACK, 0.5);
const edges = ({ thumb }: Brush, sunken: boolean): Argb[] =>
  sunken ? [darker(thumb), lighter(thumb)] : [lighter(thumb), darker(thumb)];

const troughFill = (brush: Brush, usual: Fill): Fill => (brush.floating || brush.overImage ? "background" : usual);

/** A raised or sunken block. */
function bevel(brush: Brush, x: number, y: number, width: number, height: number, sunken = false): void {
  const [top, bottom] = edges(brush, sunken);
  brush.rectangle(top, x, y, width - 1, 1);
  brush.rectangle(top, x, y + 1, 1, height - 2);
  brush.rectangle(bottom, x + width - 1, y, 1, height);
  brush.rectangle(bottom, x, y + height - 1, width - 1, 1);
  brush.rectangle(brush.thumb, x + 1, y + 1, width - 2, height - 2);
}

/** Fills the bar's first and last column. */
function margins(brush: Brush, fill: Fill, y: number, height: number, right = fill): void {
  brush.rectangle(fill, 0, y, 1, height);
  brush.rectangle(right, brush.width - 1, y, 1, height);
}

/** Calls `row` for each row of a triangle, from its tip to its base. */
function triangle(
  { width }: Brush,
  box: { y: number; inset: number; direction: -1 | 1 },
  row: (x: number, y: number, width: number, isBase: boolean) => void,
): void {
  const size = width - 2 * box.inset;
  for (let step = 0; step < size; step++) {
    const indent = (size - 1 - step) >> 1;
    const y = box.y + box.inset + (box.direction < 0 ? step : size - 1 - step);
    row(box.inset + indent, y, size - 2 * indent, step === size - 1);
  }
}

/** Draws the frame of the rxvt style, and gives its thickness. */
function rxvtFrame(brush: Brush, y: number, height: number): number {
  if (brush.floating) return 0;
  margins(brush, darker(brush.thumb), y, height, lighter(brush.trough));
  return 1;
}

const rxvt: ScrollbarStyle = {
  thickness: 10,
  frame: 2,
  arrows: "ends",
  proportional: false,
  trough(brush, y, height) {
    const inset = rxvtFrame(brush, y, height);
    brush.rectangle(troughFill(brush, brush.trough), inset, y, brush.width - 2 * inset, height);
  },
  thumb(brush, y, height) {
    const inset = rxvtFrame(brush, y, height);
    bevel(brush, inset, y, brush.width - 2 * inset, height);
  },
  arrow(brush, top, direction, pressed) {
    const [lit, shaded] = edges(brush, pressed);
    this.trough(brush, top, brush.width);
    triangle(brush, { y: top, inset: brush.floating ? 0 : 1, direction }, (x, y, width, isBase) => {
      brush.rectangle(isBase ? (direction < 0 ? shaded : lit) : brush.thumb, x, y, width, 1);
      brush.rectangle(lit, x, y, 1, 1);
      brush.rectangle(shaded, x + width - 1, y, 1, 1);
    });
  },
};

function nextFrame(brush: Brush, y: number, height: number): void {
  margins(brush, brush.floating ? "background" : brush.thumb, y, height);
}

const next: ScrollbarStyle = {
  thickness: 19,
  frame: 0,
  arrows: "bottom",
  proportional: false,
  trough(brush, y, height) {
    nextFrame(brush, y, height);
    brush.rectangle(troughFill(brush, [brush.thumb, darker(brush.trough)]), 1, y, brush.width - 2, height);
  },
  thumb(brush, y, height) {
    nextFrame(brush, y, height);
    bevel(brush, 1, y, brush.width - 2, height);
    const dimple = Math.round(brush.width / 3.5);
    if (dimple > 2 && dimple + 2 < height)
      bevel(brush, (brush.width - dimple) >> 1, y + ((height - dimple) >> 1), dimple, dimple, true);
  },
  arrow(brush, top, direction, pressed) {
    nextFrame(brush, top, brush.width);
    bevel(brush, 1, top, brush.width - 2, brush.width, pressed);
    triangle(brush, { y: top, inset: Math.round(brush.width / 4), direction }, (x, y, width) =>
      brush.rectangle(BLACK, x, y, width, 1),
    );
  },
};

function flat(thickness: number, proportional: boolean, fill: (brush: Brush) => Fill): ScrollbarStyle {
  return {
    thickness,
    frame: 0,
    arrows: "none",
    proportional,
    trough: (brush, y, height) => brush.rectangle("background", 0, y, brush.width, height),
    thumb(brush, y, height) {
      margins(brush, "background", y, height);
      brush.rectangle(fill(brush), 1, y, brush.width - 2, height);
    },
  };
}

const STYLES: Readonly<Record<string, ScrollbarStyle>> = {
  rxvt,
  next,
  plain: flat(7, false, (brush) => brush.thumb),
  xterm: flat(15, true, (brush) => [brush.thumb, brush.background]),
};

export function scrollbarStyle(settings: Settings): ScrollbarStyle {
  return STYLES[settings.text("scrollstyle") ?? ""] ?? rxvt;
}

/** 0 when there is no scrollbar. */
export function scrollbarWidth(settings: Settings): number {
  if (!settings.flag("scrollBar") || settings.number("saveLines") === 0) return 0;
  const { thickness, frame } = scrollbarStyle(settings);
  return (settings.number("thickness") || thickness) + (settings.flag("scrollBar_floating") ? 0 : frame);
}
