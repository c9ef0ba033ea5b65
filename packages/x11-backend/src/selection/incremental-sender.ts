import type { Connection } from "../connection/connection.ts";
import { EventMask, EventType } from "../connection/events.ts";
import { Patience } from "../connection/patience.ts";
import { maxPropertyBytes, PropertyState, setProperty, setWords } from "../connection/properties.ts";
import type { EncodedText } from "../text/text-property.ts";

const REQUESTOR_TIMEOUT_MS = 30_000;

/** Puts text in requestors' properties; what one request cannot hold goes piece by piece (ICCCM's INCR). */
export class IncrementalSender {
  /** What ends each running transfer, by window and property. */
  private readonly transfers = new Map<string, () => void>();

  constructor(private readonly x: Connection) {}

  send(window: number, property: number, { type, data }: EncodedText): void {
    const { x } = this;
    const key = `${window} ${property}`;
    const step = maxPropertyBytes(x);
    this.transfers.get(key)?.();
    if (data.length <= step) {
      setProperty(x, window, property, type, data);
      return;
    }

    let sent = 0;
    const finish = () => {
      patience.cancel();
      watch.stop();
      this.transfers.delete(key);
    };
    const patience = new Patience(x, REQUESTOR_TIMEOUT_MS, finish);
    const watch = x.watch(window, EventMask.PropertyChange | EventMask.StructureNotify, (event) => {
      if (event.type === EventType.DestroyNotify && event.window === window) finish();
      if (event.type !== EventType.PropertyNotify || event.atom !== property) return;
      if (event.state !== PropertyState.deleted) return;
      const piece = data.subarray(sent, sent + step);
      sent += piece.length;
      setProperty(x, window, property, type, piece);
      if (piece.length === 0) finish();
      else patience.renew();
    });
    this.transfers.set(key, finish);
    setWords(x, window, property, x.atoms.get("INCR"), [data.length]);
  }

  isSendingTo(window: number): boolean {
    return [...this.transfers.keys()].some((key) => key.startsWith(`${window} `));
  }

  dispose(): void {
    for (const finish of this.transfers.values()) finish();
  }
}
