import { type Extension, type Guard, OVERLAY_RSTYLE, type Overlay } from "@urxvt-ts/api";
import { printable } from "../text/strings.ts";

export interface ToastOptions {
  /** As for overlays; the default is the top left corner. */
  x?: number;
  y?: number;
  /** On by default. */
  frame?: boolean;
  /** 2 by default. */
  seconds?: number;
}

export type Toast = (text: string) => void;

/** Returns a function that shows one row of text for a while, in place of the one that it showed before. */
export function toaster(self: Extension, { x = 0, y = 0, frame = true, seconds = 2 }: ToastOptions = {}): Toast {
  let box: Overlay | undefined;
  let timer: Guard | undefined;
  return (text) => {
    box?.dispose();
    timer?.dispose();
    const cells = self.special_encode(printable(text));
    const width = Math.max(1, Math.min(cells.length, self.ncol - (frame ? 2 : 0)));
    box = self.overlay(x, y, width, 1, OVERLAY_RSTYLE, frame ? 2 : 0);
    box.set(0, 0, cells);
    timer = self.after(seconds, () => box?.dispose());
  };
}
