import type { ScrollbarAction } from "../../display/index.ts";
import type { Terminal } from "../terminal.ts";

const KEYS_FOR_BUTTONS: Readonly<Record<number, string>> = { 1: "\x1b[6~", 2: "\f", 3: "\x1b[5~" };

/** While a program reports the mouse, the scrollbar sends it keys instead of moving the view. */
export function scrollWithBar({ view, screen, mouse, child }: Terminal, action: ScrollbarAction): void {
  if (mouse.reporting) {
    if (action.kind === "line") child.write(action.direction < 0 ? "\x1b[A" : "\x1b[B");
    else child.write(KEYS_FOR_BUTTONS[action.button] ?? "");
  } else if (action.kind === "jump") view.start = Math.round(screen.topRow * (1 - action.position));
  else view.scroll(action.kind === "line" ? action.direction : action.lines);
}
