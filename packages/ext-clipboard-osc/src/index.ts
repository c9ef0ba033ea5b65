import { defineExtension } from "@urxvt-ts/api";
import { copyText } from "@urxvt-ts/ext-kit";

export default defineExtension((self) => ({
  on_osc_seq_perl(payload) {
    const text = self.selection();
    if (payload === "clipboard;copy" && text) copyText(self, text, "clipboard");
  },
}));
