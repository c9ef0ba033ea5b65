import { type ButtonEvent, ControlMask, type Extension, type Guard, ShiftMask, type Term } from "@urxvt-ts/api";
import type { Target } from "../text/links.ts";
import { TextLine } from "../text/text-line.ts";

declare module "@urxvt-ts/api" {
  interface Term {
    /** The last click that opened a match. Two extensions that both see a URL under it open it once. */
    opening_click?: ButtonEvent;
  }
}

/** Those of Shift, Control, Meta and AltGr that are in an event's state. Locks and buttons do not count. */
export function exactModifiers(term: Term, state: number): number {
  return state & (ShiftMask | ControlMask | term.ModMetaMask | term.ModLevel3Mask);
}

/**
 * Calls `open` for a click on a match, and keeps such a click from selecting or pasting. `button` is a digit with any
 * of C, S and M, such as "C-1". Of several matches under the pointer, the first in `find`'s list wins.
 */
export function onMatchClick<Match extends Target>(
  self: Extension,
  button: string,
  find: (line: TextLine) => readonly Match[],
  open: (match: Match) => unknown,
): Guard {
  const number = Number(/\d/.exec(button)?.[0] ?? 2);
  const maskFor = (letter: string, mask: number) => (button.includes(letter) ? mask : 0);
  if (/[^\dCSM\s-]/.test(button)) self.warn(`${self.name}.button: "${button}" is not a digit with any of C, S and M`);
  let pressed: { event: ButtonEvent; text: string } | undefined;

  const matchAt = ({ row, col }: ButtonEvent) => {
    const line = new TextLine(self.term, row);
    const matches = find(line);
    const covering = (index: number) => matches.find(({ start, end }) => start <= index && index < end);
    // The cell just after a match counts as on it.
    return covering(line.indexAt(row, col)) ?? covering(line.indexAt(row, col - 1));
  };
  return self.on({
    button_press(event) {
      if (event.button !== number) return false;
      const modifiers = maskFor("C", ControlMask) | maskFor("S", ShiftMask) | maskFor("M", self.ModMetaMask);
      const match = exactModifiers(self, event.state) === modifiers ? matchAt(event) : undefined;
      pressed = match && { event, text: match.text };
      return pressed !== undefined;
    },
    button_release(event) {
      if (!pressed || event.button !== number) return false;
      const { event: press, text } = pressed;
      pressed = undefined;
      const match = event.row === press.row && Math.abs(event.col - press.col) <= 1 ? matchAt(press) : undefined;
      // Output may have put something else under the pointer since the press.
      if (match?.text !== text || self.term.opening_click === event) return true;
      self.term.opening_click = event;
      open(match);
      return true;
    },
  });
}
