import { defineExtension, PrivMode_aplCUR, PrivMode_mouse_report } from "@urxvt-ts/api";

const KEYS_PER_NOTCH = 3;
const FINAL_BYTES = new Map([
  [4, "A"],
  [5, "B"],
]);

export default defineExtension((self) => ({
  on_button_press({ button }) {
    const final = FINAL_BYTES.get(button);
    // A program that reports the mouse handles the wheel itself.
    if (!final || self.current_screen === 0 || self.priv_modes & PrivMode_mouse_report) return false;
    self.tt_write(`\x1b${self.priv_modes & PrivMode_aplCUR ? "O" : "["}${final}`.repeat(KEYS_PER_NOTCH));
    return true;
  },
}));
