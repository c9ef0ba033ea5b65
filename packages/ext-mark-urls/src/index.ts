import { defineExtension } from "@urxvt-ts/api";
import { findUrls, launch, markLine, onMatchClick, type TextLine, urlLauncher } from "@urxvt-ts/ext-kit";

function find(line: TextLine) {
  return findUrls(line.text)
    .map((url) => ({ ...url, text: line.slice(url) }))
    .filter(({ text }) => !/^www\./i.test(text));
}

export default defineExtension((self) => {
  onMatchClick(self, "2", find, ({ text }) => launch(self, urlLauncher(self), [text]));
  return { on_line_update: (row) => markLine(self.term, row, find) };
});
