import type { Connection } from "../connection/connection.ts";
import { EventMask } from "../connection/events.ts";
import { clientMessage, setProperty } from "../connection/properties.ts";

const MESSAGE_BYTES = 20;
const MAX_ID_LENGTH = 1024;

/** freedesktop.org's startup notification: ties a window to the launch that it came from, and ends the busy cursor. */
export class StartupNotice {
  /** When the user asked for the window; 0 if the launcher does not say. */
  readonly launchTime: number;
  private id: string | undefined;

  constructor(
    private readonly x: Connection,
    private readonly window: number,
    id: string | undefined,
  ) {
    this.id = id && id.length <= MAX_ID_LENGTH ? id : undefined;
    this.launchTime = Number(/_TIME(\d{1,10})$/.exec(this.id ?? "")?.[1] ?? 0);
    if (!this.id) return;
    x.atoms.prefetch(["_NET_STARTUP_ID", "_NET_STARTUP_INFO_BEGIN", "_NET_STARTUP_INFO"]);
    setProperty(x, window, x.atoms.get("_NET_STARTUP_ID"), x.atoms.get("UTF8_STRING"), Buffer.from(this.id));
  }

  get open(): boolean {
    return this.id !== undefined;
  }

  end(): void {
    const { x, id } = this;
    if (id === undefined) return;
    this.id = undefined;
    const message = Buffer.from(`remove: ID="${id.replace(/["\\]/g, "\\$&")}"\0`);
    for (let at = 0; at < message.length; at += MESSAGE_BYTES) {
      const type = x.atoms.get(at === 0 ? "_NET_STARTUP_INFO_BEGIN" : "_NET_STARTUP_INFO");
      const piece = clientMessage(this.window, type, message.subarray(at, at + MESSAGE_BYTES));
      x.core.SendEvent(x.screen.root, 0, EventMask.PropertyChange, piece);
    }
  }

  dispose(): void {
    this.end();
  }
}
