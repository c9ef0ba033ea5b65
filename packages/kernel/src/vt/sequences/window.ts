import type { WindowAction } from "../../display/index.ts";
import type { Machine } from "../machine.ts";
import type { Params } from "../parser/params.ts";
import { replyCsi } from "../reply.ts";
import { popTitles, pushTitles, reportTitle } from "./titles.ts";

/** Output may ask for a window as large as the display, or up to this many cells if that is more. */
const MAX_REQUESTED_COLS = 256;
const MAX_REQUESTED_ROWS = 128;
const MIN_PAGE_LINES = 24;

const ACTIONS: Readonly<Record<string, WindowAction | undefined>> = {
  1: "deiconify",
  2: "iconify",
  5: "raise",
  6: "lower",
  7: "refresh",
  "9;0": "restore",
  "9;1": "maximize",
  "9;2": "maximizeVertically",
  "9;3": "maximizeHorizontally",
  "10;0": "leaveFullscreen",
  "10;1": "enterFullscreen",
  "10;2": "toggleFullscreen",
};

/** XTWINOPS. */
export function operateWindow(vt: Machine, params: Params): void {
  const { screen, host } = vt;
  const { cellWidth, cellHeight } = host.window.geometry;
  const operation = params.get(0);
  const detail = params.get(1);
  const action = ACTIONS[operation] ?? ACTIONS[`${operation};${detail}`];
  const inCells = (pixels: number, cell: number) => (pixels === 0 ? 0 : Math.max(1, Math.floor(pixels / cell)));
  if (action) host.window.perform(action);
  else if (operation === 3) host.window.move(Math.min(detail, 0x7fff), Math.min(params.get(2), 0x7fff));
  else if (operation === 4) {
    const width = params.get(2, screen.cols * cellWidth);
    requestSize(vt, inCells(width, cellWidth), inCells(params.get(1, screen.rows * cellHeight), cellHeight));
  } else if (operation === 8) requestSize(vt, params.get(2, screen.cols), params.get(1, screen.rows));
  else if (operation === 20 || operation === 21) reportTitle(vt, operation === 20 ? "iconName" : "title");
  else if (operation === 22) pushTitles(vt, detail);
  else if (operation === 23) popTitles(vt, detail);
  else if (operation >= MIN_PAGE_LINES) requestSize(vt, screen.cols, operation);
  else {
    const report = describeWindow(vt, operation, detail);
    if (report) replyCsi(vt, `${report.join(";")}t`);
  }
}

/** 0 stands for the whole display. */
export function requestSize(vt: Machine, cols: number, rows: number): void {
  const [displayRows, displayCols] = displayCells(vt);
  vt.host.requestSize(
    Math.min(cols || displayCols, Math.max(displayCols, MAX_REQUESTED_COLS, vt.screen.cols)),
    Math.min(rows || displayRows, Math.max(displayRows, MAX_REQUESTED_ROWS, vt.screen.rows)),
  );
}

function displayCells({ host }: Machine): [rows: number, cols: number] {
  const { screenWidth, screenHeight, cellWidth, cellHeight } = host.window.geometry;
  return [Math.max(1, Math.floor(screenHeight / cellHeight)), Math.max(1, Math.floor(screenWidth / cellWidth))];
}

function describeWindow(vt: Machine, operation: number, detail: number): number[] | undefined {
  const { geometry, mapped } = vt.host.window;
  const { x, y, cellWidth, cellHeight } = geometry;
  const { cols, rows } = vt.screen;
  switch (operation) {
    case 11:
      return [mapped ? 1 : 2];
    case 13:
      // Parameters cannot be negative, so positions are given as unsigned 16-bit numbers.
      return [3, ...(detail === 2 ? [x + geometry.textX, y + geometry.textY] : [x, y]).map((at) => at & 0xffff)];
    case 14:
      return detail === 2 ? [4, geometry.height, geometry.width] : [4, rows * cellHeight, cols * cellWidth];
    case 15:
      return [5, geometry.screenHeight, geometry.screenWidth];
    case 16:
      return [6, cellHeight, cellWidth];
    case 18:
      return [8, rows, cols];
    case 19:
      return [9, ...displayCells(vt)];
    default:
      return undefined;
  }
}
