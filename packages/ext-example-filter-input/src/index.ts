import { defineExtension, RS_Uline } from "@urxvt-ts/api";
import { findUrls } from "@urxvt-ts/ext-kit";

export default defineExtension((self) => ({
  on_add_lines(text) {
    const urls = findUrls(text);
    if (urls.length === 0) return false;

    const style = self.rstyle();
    let printed = 0;
    for (const { start, end } of urls) {
      self.scr_add_lines(text.slice(printed, start));
      self.rstyle(style | RS_Uline);
      self.scr_add_lines(text.slice(start, end));
      self.rstyle(style);
      printed = end;
    }
    self.scr_add_lines(text.slice(printed));
    // The text has been printed here, so the terminal must not print it again.
    return true;
  },
}));
