import { type Settings, UserError } from "@urxvt-ts/kernel";
import type { Connection } from "../connection/connection.ts";
import { EventMask } from "../connection/events.ts";
import { clamp, Gravity, type InitialBox, type Size } from "./layout.ts";
import type { WindowVisual } from "./visual.ts";

const INPUT_OUTPUT = 1;
const MAX_BORDER = 1000;

/** The ids of a terminal's windows: the text and the scrollbar lie in the top-level window. */
export interface WindowTree {
  top: number;
  text: number;
  scrollbar: number;
}

export interface Parent extends Size {
  id: number;
  embedding: boolean;
  /** A window manager will place the window. */
  managed: boolean;
}

export const borderWidth = (settings: Settings, name: "internalBorder" | "externalBorder") =>
  clamp(settings.number(name), 0, MAX_BORDER);

/** The root window, or the one that `-embed` names. */
export function findParent(x: Connection, settings: Settings): Parent {
  const { root } = x.screen;
  const id = settings.number("embed") || root;
  // The root's size is asked too: RandR may have changed it since the connection was opened.
  const attributes = x.ask("GetWindowAttributes", id);
  const found = x.call("GetGeometry", id);
  if (!found && id === root) throw new UserError("the connection to the display is lost");
  if (!found || !attributes()) {
    throw new UserError(`-embed: there is no window 0x${id.toString(16)}`);
  }
  if (found.windowid !== root) throw new UserError(`-embed: window 0x${id.toString(16)} is on another screen`);
  const managed = id === root && ((attributes()?.allEventMasks ?? 0) & EventMask.SubstructureRedirect) !== 0;
  return { id, embedding: id !== root, managed, width: found.width, height: found.height };
}

/** The children get their places from the first layout. */
export function createWindows(x: Connection, parent: number, box: InitialBox, visual: WindowVisual): WindowTree {
  const create = (within: number, left: number, top: number, width: number, height: number) => {
    const id = x.ids.allocate();
    // With a visual that is not the parent's, the border and the colormap cannot be inherited.
    const values = { borderPixel: 0, colormap: visual.colormap, bitGravity: Gravity.northWest };
    x.core.CreateWindow(id, within, left, top, width, height, 0, visual.depth, INPUT_OUTPUT, visual.id, values);
    return id;
  };
  const top = create(parent, box.x, box.y, box.width, box.height);
  const tree = { top, text: create(top, 0, 0, 1, 1), scrollbar: create(top, 0, 0, 1, 1) };
  x.core.MapWindow(tree.text);
  return tree;
}

export function destroyWindows(x: Connection, tree: WindowTree): void {
  x.core.DestroyWindow(tree.top);
  for (const id of Object.values(tree)) x.ids.free(id);
}
