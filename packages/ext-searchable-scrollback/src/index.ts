import { type Coordinates, defineExtension, type Extension } from "@urxvt-ts/api";
import {
  actions,
  firstResource,
  type Hit,
  Mode,
  type ModeKey,
  PatternSearch,
  reveal,
  selectRange,
} from "@urxvt-ts/ext-kit";
import { PerlRegex } from "@urxvt-ts/perl-compat";

const PROMPT = "(escape cancels) /";
const HINT = "Type a pattern. Up and Down find other lines; Return selects the match.";

export default defineExtension((self) => {
  let mode: Mode | undefined;
  return {
    ...actions(self, {
      start() {
        if (!mode?.active) mode = startSearch(self);
      },
    }),
    on_init() {
      const key = self.argv[0] ?? firstResource(self, "searchable-scrollback") ?? "M-s";
      if (!self.bind_action(key, "%:start")) self.warn(`searchable-scrollback: no such key: ${key}`);
    },
  };
});

function startSearch(self: Extension): Mode {
  const search = new PatternSearch(self, "line", (source, flags) => new PerlRegex(source, flags));
  const firstView = self.view_start();
  const bottom = (): Coordinates => [self.nrow, 0];
  /** Each change of the pattern searches upward from here. */
  let origin = bottom();
  let hit: Hit | undefined;

  const mode = new Mode(self, {
    key: onKey,
    paste,
    highlights: () => [...search.highlights(), ...(hit ? [{ range: hit.range, current: true }] : [])],
    resized: restart,
    left: () => search.cancel(),
  });
  const showPrompt = () => mode.status(search.prompt(PROMPT, hit));
  mode.status(HINT, search.prompt(PROMPT));
  return mode;

  function seek(from: Coordinates, direction: -1 | 1, found?: (hit: Hit) => unknown): void {
    search.seek(from, direction, (result) => {
      if (result) {
        hit = result;
        reveal(self, hit.range.beg[0]);
        found?.(hit);
      } else if (search.source) self.scr_bell();
      showPrompt();
    });
    showPrompt();
  }

  function searchAgain(): void {
    hit = undefined;
    seek(origin, -1, () => search.count(showPrompt));
  }

  function restart(): void {
    origin = bottom();
    searchAgain();
  }

  function paste(text = ""): void {
    if (!mode.active) return;
    search.paste(text);
    searchAgain();
  }

  function step(direction: -1 | 1): void {
    const uncounted = !hit;
    seek(hit?.range.beg ?? origin, direction, ({ line }) => {
      if (uncounted) search.count(showPrompt);
      origin = [line.end, self.ncol];
    });
  }

  function accept(time: number): void {
    mode.leave();
    if (hit) selectRange(self, hit.range, time);
  }

  function onKey(key: ModeKey): void {
    const { name, event } = key;
    if (search.edit(key)) searchAgain();
    else if (name === "Up" || name === "Down") search.whenSettled(() => step(name === "Up" ? -1 : 1));
    else if (name === "Return") search.whenSettled(() => accept(event.time));
    else if (name === "Prior") self.view_start(self.view_start() - (self.nrow - 1));
    else if (name === "Next") self.view_start(self.view_start() + (self.nrow - 1));
    else if (name === "Insert") self.selection_read(event.time, 1, paste);
    else if (name === "End") {
      search.cancel();
      origin = bottom();
      hit = undefined;
      self.view_start(0);
    } else if (name === "Escape") {
      mode.leave();
      self.view_start(firstView);
    }
    showPrompt();
  }
}
