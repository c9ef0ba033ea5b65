import type { TerminalManager } from "@urxvt-ts/kernel";
import { trimHeap } from "@urxvt-ts/libc";

/** A full collection pauses all windows, so it has to be worth it. */
const CLOSINGS_PER_RELEASE = 16;
const QUIET_MS = 1000;

/** After many windows have come and gone, V8 and malloc keep tens of megabytes that nothing uses. */
export function releaseMemoryAfterClosings(manager: TerminalManager): void {
  let closings = 0;
  let timer: NodeJS.Timeout | undefined;
  manager.onClose(() => {
    if (++closings < CLOSINGS_PER_RELEASE) return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      closings = 0;
      release().catch(() => {
        // This Node has no inspector.
      });
    }, QUIET_MS);
  });
}

async function release(): Promise<void> {
  // Only this collection shrinks the heap. The session is inside the process, and opens no port.
  const session = new (process.getBuiltinModule("node:inspector").Session)();
  session.connect();
  await new Promise((resolve) => session.post("HeapProfiler.collectGarbage", resolve));
  // Disconnecting from inside the callback would deadlock.
  await new Promise(setImmediate);
  session.disconnect();
  trimHeap();
}
