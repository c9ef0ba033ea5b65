import { defineExtension } from "@urxvt-ts/api";
import { copyText } from "@urxvt-ts/ext-kit";

export default defineExtension((self) => ({
  on_sel_grab(time) {
    copyText(self, self.selection() ?? "", "clipboard", time);
  },
}));
