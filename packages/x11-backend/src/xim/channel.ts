import { Atom } from "../connection/atoms.ts";
import type { Connection } from "../connection/connection.ts";
import type { Watch } from "../connection/event-router.ts";
import { type ClientMessageEvent, EventMask, EventType, type WindowEvent } from "../connection/events.ts";
import { type HiddenWindow, hiddenWindow } from "../connection/hidden-window.ts";
import { clientMessage, getProperty, PropertyMode, PropertyState } from "../connection/properties.ts";

const EVENT_BYTES = 20;
/** The longest message that XIM can express. */
const MAX_MESSAGE_BYTES = 4 + 0xffff * 4;
const MAX_UNREAD_PROPERTIES = 64;
/** Long messages take turns among this many properties, as some servers mishandle two messages in one. */
const OUTBOX_PROPERTIES = 16;

export interface ChannelListener {
  opened(): void;
  received(data: Buffer): void;
  /** The server is gone. */
  closed(): void;
}

/** XIM's X transport: short messages travel in ClientMessage events, long ones in properties. */
export class Channel {
  private readonly window: HiddenWindow;
  private readonly ownerWatch: Watch;
  private server: { window: number; major: number; minor: number } | undefined;
  private partial: Buffer[] = [];
  /** What was read from a property ahead of the event that announces it. */
  private readonly unread = new Map<number, Buffer>();
  private sentProperties = 0;

  /** `owner` is the window that owns the server's selection. */
  constructor(
    private readonly x: Connection,
    readonly owner: number,
    private readonly listener: ChannelListener,
  ) {
    x.atoms.prefetch(["_XIM_XCONNECT", "_XIM_PROTOCOL", "_XIM_MOREDATA"]);
    this.window = hiddenWindow(x, (event, packet) => this.handle(event, packet));
    this.ownerWatch = x.watch(owner, EventMask.StructureNotify, (event) => {
      if (event.type === EventType.DestroyNotify && event.window === owner) listener.closed();
    });
    this.post(owner, "_XIM_XCONNECT", [this.window.id, 0, 0]);
  }

  send(message: Buffer): void {
    if (!this.server) return;
    const { window, major, minor } = this.server;
    const eventsOnly = major === 0 && minor === 1;
    if (eventsOnly || (major !== 1 && message.length <= EVENT_BYTES)) {
      for (let at = 0; at < message.length; at += EVENT_BYTES) {
        const type = at + EVENT_BYTES < message.length ? "_XIM_MOREDATA" : "_XIM_PROTOCOL";
        this.post(window, type, message.subarray(at, at + EVENT_BYTES));
      }
      return;
    }
    const property = this.x.atoms.get(`_client${this.sentProperties++ % OUTBOX_PROPERTIES}`);
    this.x.core.ChangeProperty(PropertyMode.append, window, property, Atom.STRING, 8, message);
    if (major === 0) this.post(window, "_XIM_PROTOCOL", [message.length, property]);
  }

  close(): void {
    this.server = undefined;
    this.ownerWatch.stop();
    this.window.destroy();
  }

  private post(window: number, type: string, data: Buffer | number[]): void {
    this.x.core.SendEvent(window, 0, 0, clientMessage(window, this.x.atoms.get(type), data));
  }

  private handle(event: WindowEvent, packet: Buffer): void {
    if (event.type === EventType.ClientMessage) this.handleMessage(event, packet.subarray(32 - EVENT_BYTES));
    else if (event.type === EventType.PropertyNotify && event.state === PropertyState.newValue && this.server?.major) {
      this.readProperty(event.atom, MAX_MESSAGE_BYTES);
    }
  }

  private handleMessage({ message_type: type, format, l0, l1, l2 }: ClientMessageEvent, data: Buffer): void {
    const { atoms } = this.x;
    if (!this.server) {
      if (type !== atoms.get("_XIM_XCONNECT")) return;
      this.server = { window: l0, major: l1, minor: l2 };
      this.listener.opened();
    } else if (type === atoms.get("_XIM_MOREDATA")) {
      if (this.partial.length * EVENT_BYTES < MAX_MESSAGE_BYTES) this.partial.push(data);
    } else if (type === atoms.get("_XIM_PROTOCOL")) {
      if (format === 32) this.readProperty(l1, l0);
      else this.listener.received(Buffer.concat([...this.partial.splice(0), data]));
    }
  }

  private readProperty(property: number, length: number): void {
    const data = this.unread.get(property) ?? getProperty(this.x, this.window.id, property, true)?.data;
    this.unread.delete(property);
    if (!data) return;
    if (data.length > length && this.unread.size < MAX_UNREAD_PROPERTIES)
      this.unread.set(property, data.subarray(length));
    this.listener.received(data.subarray(0, length));
  }
}
