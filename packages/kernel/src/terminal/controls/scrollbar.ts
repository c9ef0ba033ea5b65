import type { ScrollbarAction } from "../../display/index.ts";
import type { Child } from "../child/child.ts";
import type { Surface } from "../surface.ts";
import type { View } from "../view.ts";
import type { Mouse } from "./mouse.ts";

const KEYS_FOR_BUTTONS: Readonly<Record<number, string>> = { 1: "\x1b[6~", 2: "\f", 3: "\x1b[5~" };

interface ScrollbarParts {
  surface: Surface;
  view: View;
  mouse: Pick<Mouse, "reporting">;
  child: Pick<Child, "write">;
}

/** While a program reports the mouse, the scrollbar sends it keys instead of moving the view. */
export function scrollWithBar({ surface, view, mouse, child }: ScrollbarParts, action: ScrollbarAction): void {
  if (mouse.reporting) {
    if (action.kind === "line") child.write(action.direction < 0 ? "\x1b[A" : "\x1b[B");
    else child.write(KEYS_FOR_BUTTONS[action.button] ?? "");
  } else if (action.kind === "jump") view.start = Math.round(surface.screen.topRow * (1 - action.position));
  else view.scroll(action.kind === "line" ? action.direction : action.lines);
}
