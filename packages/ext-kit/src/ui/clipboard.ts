import { CurrentTime, type Term } from "@urxvt-ts/api";

/** Offers a text to other programs. False if the selection could not be claimed. */
export function copyText(term: Term, text: string, to: "primary" | "clipboard", time: number = CurrentTime): boolean {
  term.selection(text, to === "clipboard");
  return term.selection_grab(time, to === "clipboard");
}
