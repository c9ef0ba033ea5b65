import { decodeEvent, EventType, recipientOf, type WindowEvent } from "./events.ts";
import type { Commands } from "./requests.ts";

/** Gets every event reported to the window, also those that another watcher selected. */
export type EventHandler = (event: WindowEvent, packet: Buffer) => void;

export interface Watch {
  setMask(mask: number): void;
  stop(): void;
}

interface Watcher {
  mask: number;
  handler: EventHandler;
}

/**
 * Sends events to those who watch their window. The server keeps one event mask per window and connection, so the
 * masks of all watchers are merged here: terminals share the root, and a tab's parent is another terminal's window.
 */
export class EventRouter {
  private readonly windows = new Map<number, Set<Watcher>>();

  constructor(
    private readonly core: Commands,
    private readonly guard: (work: () => void) => void,
  ) {}

  watch(window: number, mask: number, handler: EventHandler): Watch {
    const watchers = this.windows.get(window) ?? new Set();
    const watcher = { mask: 0, handler };
    this.windows.set(window, watchers.add(watcher));
    const merged = () => [...watchers].reduce((all, each) => all | each.mask, 0);
    const setMask = (wanted: number) => {
      const before = merged();
      watcher.mask = wanted;
      const eventMask = merged();
      if (eventMask !== before) this.core.ChangeWindowAttributes(window, { eventMask });
    };
    setMask(mask);
    const stop = () => {
      setMask(0);
      if (watchers.delete(watcher) && watchers.size === 0) this.windows.delete(window);
    };
    return { setMask, stop };
  }

  route(packet: Buffer, serial: number): void {
    const recipient = recipientOf(packet);
    const watchers = this.windows.get(recipient);
    if (!watchers) return;
    const event = decodeEvent(packet, serial);
    // A later window with this id starts with no events selected.
    const gone = event.type === EventType.DestroyNotify && event.window === recipient && !event.send_event;
    if (gone) for (const watcher of watchers) watcher.mask = 0;
    for (const watcher of [...watchers]) {
      if (watchers.has(watcher)) this.guard(() => watcher.handler(event, packet));
    }
  }
}
