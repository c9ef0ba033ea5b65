import type { Connection } from "./connection.ts";
import type { EventHandler } from "./event-router.ts";
import { EventMask } from "./events.ts";

const INPUT_ONLY = 2;

export interface HiddenWindow {
  id: number;
  destroy(): void;
}

/** A window that is never mapped: an address for properties and messages. */
export function hiddenWindow(x: Connection, handler: EventHandler): HiddenWindow {
  const id = x.ids.allocate();
  x.core.CreateWindow(id, x.screen.root, 0, 0, 1, 1, 0, 0, INPUT_ONLY, 0, {});
  const watch = x.watch(id, EventMask.PropertyChange, handler);
  return {
    id,
    destroy() {
      watch.stop();
      x.core.DestroyWindow(id);
      x.ids.free(id);
    },
  };
}
