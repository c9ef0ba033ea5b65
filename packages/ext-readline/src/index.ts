import { defineExtension, ShiftMask } from "@urxvt-ts/api";
import { exactModifiers, TextLine } from "@urxvt-ts/ext-kit";

export default defineExtension((self) => {
  let enabled = true;
  self.option_popup_hook.push(() => ["readline", enabled, (on) => (enabled = on)]);

  return {
    on_button_press({ button, state, row, col }) {
      if (!enabled || button !== 1 || exactModifiers(self, state) !== ShiftMask) return false;
      // A line editor shows its cursor on the primary screen, and reads keys one by one.
      if (self.current_screen !== 0 || self.hidden_cursor || self.tty_canonical) return false;
      const cursor = self.screen_cur();
      const line = new TextLine(self.term, cursor[0]);
      if (row < line.beg || row > line.end || col > (self.ROW_l(row) ?? 0)) return false;

      const [from, to] = [line.indexAt(...cursor), line.indexAt(row, col)];
      const between = line.text.slice(Math.min(from, to), Math.max(from, to));
      const steps = Array.from(between).filter((character) => self.strwidth(character) > 0).length;
      if (steps > 0) self.tt_write((to < from ? "\x1b[D" : "\x1b[C").repeat(steps));
      return true;
    },
  };
});
