import { DEFAULT_BACKGROUND, DEFAULT_FOREGROUND, type WindowGeometry, type WindowRequest } from "@urxvt-ts/kernel";
import type { WindowPainter } from "../paint/window-painter.ts";
import type { Site } from "../xim/attributes.ts";

/** Describes the text window to an input method. */
export function inputSite(
  window: { textId: number; geometry: WindowGeometry; request: WindowRequest },
  painter: WindowPainter,
  cursor: { row: number; col: number },
): Site {
  const { cols, rows, cellWidth, cellHeight, ascent } = window.geometry;
  const { settings, palette } = window.request;
  const pixel = (slot: number) => painter.pixel(palette.get(slot) ?? { r: 0, g: 0, b: 0, a: 0xffff });
  return {
    window: window.textId,
    width: cols * cellWidth,
    height: rows * cellHeight,
    lineHeight: cellHeight,
    spot: [cursor.col * cellWidth, Math.min(cursor.row, rows - 1) * cellHeight + ascent],
    foreground: pixel(DEFAULT_FOREGROUND),
    background: pixel(DEFAULT_BACKGROUND),
    fontSet: settings.text("imFont") || `-*-*-*-R-*-*-${cellHeight}-*-*-*-*-*-*,*`,
  };
}
