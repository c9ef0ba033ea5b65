import type { ScrollbarStyle } from "./styles.ts";

const MIN_THUMB = 10;

export interface ScrollState {
  readonly rows: number;
  readonly historyRows: number;
  readonly scrolledBack: number;
}

/** Where the parts of a scrollbar lie, from its top, in pixels. */
export interface Track {
  readonly top: number;
  readonly length: number;
  readonly thumbTop: number;
  readonly thumbLength: number;
  /** Each is as high as the bar is wide. */
  readonly arrows: readonly { y: number; direction: -1 | 1 }[];
}

export function layOut(style: ScrollbarStyle, width: number, height: number, state: ScrollState): Track {
  const hasArrows = style.arrows !== "none" && height >= 2 * width + MIN_THUMB;
  const top = hasArrows && style.arrows === "ends" ? width : 0;
  const length = hasArrows ? height - 2 * width : height;
  const share = state.rows / (state.rows + state.historyRows);
  const thumbLength = Math.min(length, Math.max(MIN_THUMB, Math.round(length * share)));
  const position = state.historyRows > 0 ? 1 - state.scrolledBack / state.historyRows : 1;
  const arrows = [
    { y: top > 0 ? 0 : length, direction: -1 },
    { y: height - width, direction: 1 },
  ] as const;
  const thumbTop = top + Math.round((length - thumbLength) * position);
  return { top, length, thumbTop, thumbLength, arrows: hasArrows ? arrows : [] };
}

/** From 0 for the oldest row to 1 for the live screen. */
export function positionOf({ top, length, thumbLength }: Track, thumbTop: number): number {
  return length > thumbLength ? Math.min(1, Math.max(0, (thumbTop - top) / (length - thumbLength))) : 1;
}
