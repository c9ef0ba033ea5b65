import { DEFAULT_RSTYLE, defineExtension, type Rend } from "@urxvt-ts/api";

const WIDTH = 8;

/** Draws without an overlay: it writes into the screen just before each redraw, and undoes that right after. */
export default defineExtension((self) => {
  let covered: { text?: string; rends?: Rend[] } | undefined;

  function redrawEachSecond(): void {
    self.want_refresh();
    self.after(1 - (self.urxvt.NOW() % 1), redrawEachSecond);
  }

  return {
    on_start: redrawEachSecond,
    on_refresh_begin() {
      const col = self.ncol - WIDTH;
      if (col < 0) return;
      const time = new Date().toTimeString().slice(0, WIDTH).replace(/^0/, " ");
      covered = { rends: self.ROW_r(0, Array(WIDTH).fill(DEFAULT_RSTYLE), col), text: self.ROW_t(0, time, col) };
    },
    on_refresh_end() {
      if (!covered) return;
      self.ROW_t(0, covered.text);
      self.ROW_r(0, covered.rends);
      covered = undefined;
    },
  };
});
