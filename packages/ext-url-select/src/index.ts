import { defineExtension } from "@urxvt-ts/api";
import {
  actions,
  copyText,
  findTargets,
  firstResource,
  launch,
  MatchPicker,
  markLine,
  onMatchClick,
  type Target,
  type TextLine,
  urlLauncher,
} from "@urxvt-ts/ext-kit";

export default defineExtension((self) => {
  const find = (line: TextLine) => findTargets(self.term, line);
  const open = (url: Target | undefined) => url && launch(self, urlLauncher(self), [url.text]);

  function selectNext(): void {
    const picker = new MatchPicker(self, {
      title: "url-select",
      find,
      picked: ({ text }) => self.x_resource_boolean("%.autocopy") && copyText(self, text, "primary"),
      key({ name, keysym, event }) {
        const { current } = picker;
        const again = self.lookup_keysym(keysym, event.state)?.endsWith("url-select:select_next");
        if (again || name === "k" || name === "Up") picker.step(-1);
        else if (name === "j" || name === "Down") picker.step(1);
        else if (name === "g" || name === "Home") picker.jump(-1);
        else if (name === "G" || name === "End") picker.jump(1);
        else if (name === "o" || name === "Return") open(current);
        else if (name === "y" && current) {
          copyText(self, current.text, "primary", event.time);
          copyText(self, current.text, "clipboard", event.time);
        }
        if (["Return", "y", "q", "Escape", "C-c"].includes(name)) picker.mode.leave();
      },
    });
    picker.step(-1, () => {
      picker.mode.leave();
      self.scr_bell();
    });
  }

  onMatchClick(self, firstResource(self, "%.button") ?? "2", find, open);
  if (self.x_resource_boolean("%.underline")) self.enable({ line_update: (row) => markLine(self.term, row, find) });
  return actions(self, { select_next: selectNext });
});
