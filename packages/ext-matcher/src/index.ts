import { defineExtension, type Guard } from "@urxvt-ts/api";
import {
  actions,
  copyText,
  firstResource,
  launch,
  MatchPicker,
  Mode,
  markLine,
  onMatchClick,
  printable,
  searchHistory,
  urlLauncher,
  visibleLines,
} from "@urxvt-ts/ext-kit";
import { distinct, loadPatterns, type Match } from "./patterns.ts";

export default defineExtension((self) => {
  const { find, signs } = loadPatterns(self);
  let search: Guard | undefined;

  function open(match: Match | undefined): void {
    if (match) launch(self, firstResource(self, `%.launcher.${match.number}`) ?? urlLauncher(self), match.groups);
  }

  function last(): void {
    search?.dispose();
    search = searchHistory(self, {
      from: [self.nrow, 0],
      direction: -1,
      find: (line) => find(line).slice(0, 1),
      done: (hit) => open(hit?.match),
    });
  }

  function list(): void {
    const oldestFirst = visibleLines(self.term, 0).flatMap((line) => distinct(find(line)));
    const matches = oldestFirst.reverse().slice(0, 10);
    if (matches.length === 0) return;
    const rows = matches.map(({ text }, digit) => `${digit}-${printable(text, self.ncol - 7)}`);
    const box = self.overlay_simple(0, 0, rows.join("\n"));
    const mode = new Mode(self, {
      live: true,
      key({ name }) {
        mode.leave();
        if (/^[\d`]$/.test(name)) open(matches[Number(name) || 0]);
      },
      left: () => box.dispose(),
    });
  }

  function select(): void {
    const picker = new MatchPicker(self, {
      title: "match-select",
      find,
      key({ name, keysym, event }) {
        if (name === "Up" || name === "Down") picker.step(name === "Up" ? -1 : 1);
        else if (name === "Home" || name === "End") picker.jump(name === "Home" ? -1 : 1);
        else if (self.lookup_keysym(keysym, event.state)?.endsWith("matcher:select")) {
          picker.step(-1, () => picker.jump(1));
        } else if (["Return", "y", "Escape"].includes(name)) {
          picker.mode.leave();
          if (name === "Return") open(picker.current);
          if (name === "y" && picker.current) copyText(self, picker.current.text, "clipboard", event.time);
        }
      },
    });
  }

  onMatchClick(self, self.argv[0] ?? firstResource(self, "%.button") ?? "2", find, open);
  self.watch_lines(signs, (row) => markLine(self.term, row, find));
  return actions(self, { "": last, last, list, select });
});
