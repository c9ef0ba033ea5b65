import type { Settings } from "@urxvt-ts/kernel";

/** X coordinates are signed 16-bit numbers. */
export const MAX_PIXELS = 32767;
const MAX_CELLS = 10000;
/** Of the text, which costs the server four bytes a pixel and us some fifty a cell. An 8K screen stays within both. */
const MAX_AREA = { pixels: 1 << 26, cells: 1 << 21 };

export const Gravity = { northWest: 1, northEast: 3, southWest: 7, southEast: 9 } as const;

/** What the size of a window depends on, besides the number of cells. */
export interface Metrics {
  cellWidth: number;
  cellHeight: number;
  border: number;
  scrollbar: number;
  scrollbarRight: boolean;
}

export interface Size {
  width: number;
  height: number;
}

export interface InitialBox extends Size {
  x: number;
  y: number;
  gravity: number;
  userSize: boolean;
  userPosition: boolean;
}

export const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, Math.trunc(value)));

/** What surrounds the cells. */
export function baseSize({ border, scrollbar }: Metrics): Size {
  return { width: 2 * border + scrollbar, height: 2 * border };
}

export function sizeOfCells(cols: number, rows: number, metrics: Metrics): Size {
  const base = baseSize(metrics);
  const width = Math.min(MAX_PIXELS, base.width + cols * metrics.cellWidth);
  const height = Math.min(MAX_PIXELS, base.height + rows * metrics.cellHeight);
  const cells = cellsIn({ width, height }, metrics);
  return {
    width: Math.min(MAX_PIXELS, base.width + cells.cols * metrics.cellWidth),
    height: Math.min(MAX_PIXELS, base.height + cells.rows * metrics.cellHeight),
  };
}

/** Pixels that are left over, as under a tiling window manager, widen the right and bottom borders. */
export function cellsIn({ width, height }: Size, metrics: Metrics): { cols: number; rows: number } {
  const base = baseSize(metrics);
  const cols = clamp((width - base.width) / metrics.cellWidth, 1, MAX_CELLS);
  const mostCells = Math.min(MAX_AREA.cells, MAX_AREA.pixels / (metrics.cellWidth * metrics.cellHeight));
  const mostRows = clamp(mostCells / cols, 1, MAX_CELLS);
  return { cols, rows: clamp((height - base.height) / metrics.cellHeight, 1, mostRows) };
}

const GEOMETRY = /^=?(\d+)?(?:[xX](\d+))?(?:([+-])([+-]?\d+)(?:([+-])([+-]?\d+))?)?$/;

/**
 * Applies the `geometry` resource. An offset after a minus sign is from the right or bottom of `area`. An embedded
 * window with no size of its own fills it.
 */
export function initialBox(settings: Settings, metrics: Metrics, area: Size & { embedding: boolean }): InitialBox {
  const text = settings.isSet("geometry") ? (settings.text("geometry") ?? "") : "";
  const [, cols, rows, xSign, x = "0", ySign, y = "0"] = GEOMETRY.exec(text) ?? [];
  const userSize = cols !== undefined || rows !== undefined;
  const frame = 2 * settings.number("externalBorder");
  const size =
    area.embedding && !userSize
      ? { width: Math.max(1, area.width - frame), height: Math.max(1, area.height - frame) }
      : sizeOfCells(Number(cols) || 80, Number(rows) || 24, metrics);
  const place = (sign: string | undefined, offset: string, room: number) =>
    clamp(sign === "-" ? room - frame - Number(offset) : Number(offset), -MAX_PIXELS, MAX_PIXELS);
  const gravities = ySign === "-" ? [Gravity.southWest, Gravity.southEast] : [Gravity.northWest, Gravity.northEast];
  return {
    ...size,
    x: place(xSign, x, area.width - size.width),
    y: place(ySign, y, area.height - size.height),
    gravity: gravities[Number(xSign === "-")],
    userSize,
    userPosition: xSign !== undefined,
  };
}
