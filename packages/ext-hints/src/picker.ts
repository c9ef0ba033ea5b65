import { type Extension, type Guard, OVERLAY_RSTYLE, RS_Uline } from "@urxvt-ts/api";
import { Mode, type ModeKey, type Range } from "@urxvt-ts/ext-kit";
import type { Hint } from "./find.ts";

export interface Labelled {
  label: string;
  hint: Hint;
  range: Range;
}

/** Shows the labels until one is typed. `picked` gets its last key too, for the modifiers. */
export function pickLabel(
  self: Extension,
  all: readonly Labelled[],
  help: string,
  picked: (hint: Hint, key: ModeKey) => unknown,
): void {
  let typed = "";
  let boxes: Guard[] = [];
  const startingWith = (start: string) => all.filter(({ label }) => label.startsWith(start));
  const clear = () => {
    for (const box of boxes) box.dispose();
  };
  const scrolling = self.on({ view_change: () => mode.leave() });
  const mode = new Mode(self, {
    key: onKey,
    highlights: () => startingWith(typed).map(({ range }) => ({ range, style: (rend) => rend | RS_Uline })),
    resized: () => mode.leave(),
    left() {
      scrolling.dispose();
      clear();
    },
  });
  draw();

  function box(x: number, y: number, text: string): Guard {
    const overlay = self.overlay(x, y, text.length, 1, OVERLAY_RSTYLE, 0);
    overlay.set(0, 0, text);
    return overlay;
  }

  function draw(): void {
    const top = self.view_start();
    clear();
    boxes = startingWith(typed).map(({ label, range: { beg } }) =>
      // A match that starts above the window is labelled where it enters.
      box(beg[0] < top ? 0 : beg[1], Math.max(0, beg[0] - top), label.slice(typed.length)),
    );
    const reachesHelp = ({ range: { beg, end } }: Labelled) =>
      end[0] >= top + self.nrow - 1 && (beg[0] < end[0] || end[1] > self.ncol - help.length);
    if (!all.some(reachesHelp)) boxes.push(box(-1, -1, help));
    self.want_refresh();
  }

  function onKey(key: ModeKey): void {
    const next = typed + key.name.replace(/^M-/, "").toLowerCase();
    const matches = /^(?:M-)?.$/.test(key.name) ? startingWith(next) : [];
    if (key.name === "Escape" || key.name === "C-c") return void mode.leave();
    if (matches[0]?.label === next) {
      mode.leave();
      return void picked(matches[0].hint, key);
    }
    if (key.name === "BackSpace") typed = typed.slice(0, -1);
    else if (matches.length > 0) typed = next;
    else self.scr_bell();
    draw();
  }
}
