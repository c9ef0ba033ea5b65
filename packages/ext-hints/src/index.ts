import { defineExtension, type Extension } from "@urxvt-ts/api";
import { actions, copyText, firstResource, printable, type Range, toaster, visibleLines } from "@urxvt-ts/ext-kit";
import { type Hint, hintFinder } from "./find.ts";
import { makeLabels } from "./labels.ts";
import { openHint } from "./open.ts";
import { type Labelled, pickLabel } from "./picker.ts";

const ALPHABET = "asdfghjklqwertyuiopzxcvbnm";

type Verb = "open" | "copy" | "insert";

export default defineExtension((self) => {
  const find = hintFinder(self);
  const alphabet = readAlphabet(self);
  const toast = toaster(self);

  /** The newest come first, and get the shortest labels. Equal texts share theirs. */
  function labelAll(): Labelled[] {
    const found = visibleLines(self.term)
      .flatMap((line) =>
        line
          .inView(find(line))
          .sort((a, b) => a.start - b.start)
          .map((hint) => ({ hint, range: line.rangeOf(hint) })),
      )
      .filter(({ range }) => !isInPrompt(self, range))
      .reverse();
    const identity = ({ hint }: { hint: Hint }) => (hint.kind === "file" ? `${hint.path}:${hint.line}` : hint.text);
    const distinct = [...new Set(found.map(identity))];
    const labels = new Map(makeLabels(distinct.length, alphabet).map((label, index) => [distinct[index], label]));
    return found.map((each) => ({ ...each, label: labels.get(identity(each)) ?? "" }));
  }

  function act(verb: Verb, hint: Hint, time: number): void {
    if (verb === "insert") self.tt_paste(asWord(hint.text));
    else if (verb === "copy" || !openHint(self, hint)) {
      copyText(self, hint.text, "primary", time);
      copyText(self, hint.text, "clipboard", time);
      toast(`copied ${printable(hint.text, 200)}`);
    }
  }

  function start(verb: Verb): void {
    const all = labelAll();
    if (all.length === 0) return void toast("no URL, path or hash is on the screen");
    pickLabel(self, all, ` label: ${verb}   Shift: copy   Alt: insert `, (hint, { name, shift, event }) =>
      act(name.startsWith("M-") ? "insert" : shift ? "copy" : verb, hint, event.time),
    );
  }

  return actions(self, { open: () => start("open"), copy: () => start("copy"), insert: () => start("insert") });
});

/** A prompt's directory would take the first label every time. */
function isInPrompt(self: Extension, { end: [row, col] }: Range): boolean {
  return self.marks_at(row).some((mark) => mark.kind === "command" && col <= mark.col);
}

function readAlphabet(self: Extension): string {
  const given = firstResource(self, "%.alphabet") ?? ALPHABET;
  const letters = [...new Set(given)].join("");
  if (/^[a-z]{2,}$/.test(letters)) return letters;
  self.warn(`${self.name}.alphabet: "${given}" is not two or more letters from a to z`);
  return ALPHABET;
}

/** A link's address is hidden and a stranger's. Quoted, it is one word to a shell, whatever it holds. */
function asWord(text: string): string {
  const plain = text.replace(/\p{Cc}/gu, " ");
  // Outside the quotes, a backslash means the same to fish as to other shells.
  return /^[\p{L}\p{N}\p{M}_.~/@+%:,=-]+$/u.test(plain) ? plain : `'${plain.replace(/['\\]/g, "'\\$&'")}'`;
}
