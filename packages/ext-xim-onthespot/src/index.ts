import {
  defineExtension,
  OVERLAY_RSTYLE,
  type Overlay,
  type Rend,
  RS_Italic,
  RS_RVid,
  RS_Uline,
  XIMHighlight,
  XIMPrimary,
  XIMReverse,
  XIMSecondary,
  XIMTertiary,
  XIMUnderline,
} from "@urxvt-ts/api";

const Direction = { forward: 0, backward: 1, lineStart: 8, lineEnd: 9, absolute: 10 } as const;

function marks(feedback: number): Rend {
  return (
    (feedback & (XIMUnderline | XIMPrimary) ? RS_Uline : 0) |
    (feedback & (XIMReverse | XIMSecondary) ? RS_RVid : 0) |
    (feedback & (XIMHighlight | XIMTertiary) ? RS_Italic : 0)
  );
}

export default defineExtension((self) => {
  let characters: { text: string; feedback: number }[] = [];
  let caret = 0;
  let overlay: Overlay | undefined;
  let shownAt = "";

  function show(): void {
    overlay?.dispose();
    caret = Math.max(0, Math.min(caret, characters.length));
    if (characters.length === 0) return;
    const shown = caret === characters.length ? [...characters, { text: " ", feedback: 0 }] : characters;
    let text = "";
    let caretEnd = 0;
    const rends: Rend[] = [];
    for (const [index, character] of shown.entries()) {
      const cells = self.special_encode(character.text);
      const rend = (index === caret ? OVERLAY_RSTYLE : self.rstyle()) | marks(character.feedback);
      text += cells;
      rends.push(...Array<Rend>(cells.length).fill(rend));
      if (index === caret) caretEnd = text.length;
    }
    // Text that is wider than the window scrolls, to keep the caret in sight.
    const width = Math.min(text.length, self.ncol);
    const start = Math.max(0, caretEnd - width);
    const [row, col] = self.screen_cur();
    shownAt = String([row, col]);
    overlay = self.overlay(Math.min(col, self.ncol - width), row, width, 1, self.rstyle(), 0);
    overlay.set(0, 0, text.slice(start), rends.slice(start));
  }

  function clear(): void {
    characters = [];
    show();
  }

  return {
    on_xim_preedit_start: clear,
    on_xim_preedit_done: clear,
    on_xim_preedit_draw(newCaret, first, length, feedback = [], chars) {
      // Marks without text restyle what is there.
      const old = characters.slice(first, first + feedback.length).map(({ text }) => text);
      const texts = chars === undefined ? old : [...chars];
      const inserted = texts.map((text, index) => ({ text, feedback: feedback[index] ?? 0 }));
      characters.splice(first, chars === undefined && old.length > 0 ? old.length : length, ...inserted);
      caret = newCaret;
      show();
    },
    on_xim_preedit_caret(position, direction) {
      if (direction === Direction.absolute) caret = position;
      else if (direction === Direction.forward) caret++;
      else if (direction === Direction.backward) caret--;
      else if (direction === Direction.lineStart) caret = 0;
      else if (direction === Direction.lineEnd) caret = characters.length;
      show();
    },
    // The echo of what was just committed moves the cursor while the next syllable is being composed.
    on_refresh_begin() {
      if (characters.length > 0 && String(self.screen_cur()) !== shownAt) show();
    },
  };
});
