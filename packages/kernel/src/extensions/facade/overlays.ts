import { OVERLAY_RSTYLE, type Overlay, type OverlayCalls, type StatusLine } from "@urxvt-ts/api";
import type { Overlay as Box } from "../../terminal/index.ts";
import type { CellTextCodec } from "../cells/cell-text.ts";
import { type Calls, type Context, contextOf, type Facade, hold, integer } from "./context.ts";

export type Uses = Context<"overlays" | "statusLines" | "screen" | "frames", "rends" | "oldOverlay"> & {
  cellText: CellTextCodec;
};

const FRAME = 2;

export const overlayCalls: Calls<OverlayCalls, Uses> = {
  overlay(x, y, width, height, rend = OVERLAY_RSTYLE, border = FRAME) {
    const { terminal, shared } = contextOf(this);
    const size = { width: integer(width, "the width"), height: integer(height, "the height") };
    const look = { style: shared.rends.toStyle(rend), framed: border === FRAME };
    return handleFor(this, terminal.overlays.open({ x: integer(x, "x"), y: integer(y, "y"), ...size, ...look }));
  },
  overlay_simple(x, y, string) {
    const lines = string.replace(/\n$/, "").split("\n");
    return handleFor(this, contextOf(this).terminal.overlays.openMessage(integer(x, "x"), integer(y, "y"), lines));
  },
  status_line(rend = OVERLAY_RSTYLE) {
    const { terminal, shared, cellText } = contextOf(this);
    const style = shared.rends.toStyle(rend);
    let disposed = false;
    const { dispose } = hold(this, () => {
      disposed = true;
      terminal.statusLines.delete(line);
    });
    const line: StatusLine = {
      set(string, rends = []) {
        const text = cellText.encode(string.replace(/\p{Cc}/gu, " "));
        const given = [...rends];
        if (disposed) return;
        terminal.statusLines.set(line, (row) => {
          row.fillStyle(style);
          row.length = row.cols;
          for (let col = 0; col < Math.min(text.length, row.cols); col++) cellText.write(row, col, text, col);
          shared.rends.write(row, 0, given, 0, Math.min(given.length, row.cols));
        });
      },
      dispose,
    };
    line.set("");
    return line;
  },
  wait_notice(string) {
    const { terminal, cellText } = contextOf(this);
    const { screen, frames, window } = terminal;
    const box = this.overlay(0, 0, screen.cols, 1, OVERLAY_RSTYLE, 0);
    box.set(0, 0, cellText.encode(string));
    frames.drawAndWait();
    return { cancelled: () => window.system.takeInterrupt?.() ?? false, dispose: box.dispose };
  },

  scr_overlay(x, y, string) {
    this.scr_overlay_off();
    contextOf(this).shared.oldOverlay = this.overlay_simple(x, y, string);
  },
  scr_overlay_new(x, y, width, height) {
    this.scr_overlay_off();
    contextOf(this).shared.oldOverlay = this.overlay(x, y, width, height);
  },
  scr_overlay_set(x, y, text) {
    contextOf(this).shared.oldOverlay?.set(x, y, text);
  },
  scr_overlay_set_char(x, y, code, rend = OVERLAY_RSTYLE) {
    const { shared, cellText } = contextOf(this);
    shared.oldOverlay?.set(x, y, cellText.encode(String.fromCodePoint(code)), [rend, rend]);
  },
  scr_overlay_off() {
    contextOf(this).shared.oldOverlay?.dispose();
  },
};

function handleFor(facade: Facade<Uses>, box: Box): Overlay {
  const { shared, cellText } = contextOf(facade);
  let disposed = false;
  const guard = hold(facade, () => {
    disposed = true;
    box.hide();
  });
  return {
    set(x, y, text, rends) {
      if (disposed) return;
      box.write(integer(x, "x"), integer(y, "y"), text.length, (row, col, index) => {
        cellText.write(row, col, text, index);
        if (rends && index < rends.length) shared.rends.write(row, col, rends, index, 1);
      });
    },
    hide: () => box.hide(),
    show: () => void (disposed || box.show()),
    dispose: guard.dispose,
  };
}
