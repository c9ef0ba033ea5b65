import type { Environment } from "@urxvt-ts/kernel";
import { Atoms } from "./atoms.ts";
import { EventQueue } from "./event-queue.ts";
import { type EventHandler, EventRouter, type Watch } from "./event-router.ts";
import { decodeEvent, recipientOf, type WindowEvent } from "./events.ts";
import { type Link, shakeHands } from "./handshake.ts";
import { ResourceIds } from "./ids.ts";
import type { Commands, Extension, Queries } from "./requests.ts";
import type { Transport } from "./transport.ts";
import { Client, type ReplyHandler, type ScreenInfo, type Setup, type XError } from "./x11-package.ts";

const LONGEST_POLL_MS = 60_000;

/** Blocks for a reply, however long it takes. Undefined if the server refused the request or is gone. */
export type Pending<Reply> = () => Reply | undefined;

export interface ConnectionListener {
  lost(): void;
  /** An event handler threw. */
  fault(error: unknown): void;
  /** The server refused a request that nobody checks. Races with other clients make that normal. */
  refused?(error: XError): void;
  /** The server is slow to accept the connection. */
  slow?(): void;
  /** Runs each blocking wait for the server. */
  blocking?(wait: () => void): void;
}

/** An X connection that works like Xlib's: replies are synchronous, and events wait in a queue for the event loop. */
export class Connection {
  /** Requests without a reply. They are batched, and leave at the latest before the event loop sleeps. */
  readonly core: Commands;
  readonly setup: Setup;
  readonly screen: ScreenInfo;
  readonly screenNumber: number;
  /** All of the screen's. */
  readonly visuals: Link["visuals"];
  readonly maxRequestBytes: number;
  readonly ids: ResourceIds;
  readonly atoms = new Atoms(this);

  private readonly client: Client;
  private readonly transport: Transport;
  private readonly router: EventRouter;
  private readonly extensions = new Map<string, Pending<Extension>>();
  private readonly queue = new EventQueue();
  private readonly scouts: ((packet: Buffer, serial: number) => void)[] = [];
  private dispatchScheduled = false;
  private waiting = false;
  private closedByUs = false;
  private trap: { after: number; error?: XError } | undefined;

  static async open(name: string, env: Environment, listener: ConnectionListener): Promise<Connection> {
    return new Connection(await shakeHands(name, env, () => listener.slow?.()), listener);
  }

  private constructor(
    { transport, setup, screenNumber, visuals }: Link,
    private readonly listener: ConnectionListener,
  ) {
    this.transport = transport;
    this.setup = setup;
    this.visuals = visuals;
    this.client = new Client(setup, {
      event: (packet) => {
        this.queue.push(packet);
        for (const scout of this.scouts) scout(packet, this.serialOf(packet));
      },
      error: (error) => {
        if (this.trap && error.seq > this.trap.after) this.trap.error ??= error;
        else listener.refused?.(error);
      },
    });
    this.core = this.client.commands;
    this.screenNumber = screenNumber;
    this.screen = setup.screen[screenNumber];
    this.maxRequestBytes = setup.max_request_length * 4;
    this.ids = new ResourceIds(setup.resource_base, setup.resource_mask);
    this.router = new EventRouter(this.core, (work) => this.guard(work));

    // The client listens first, so it has parsed the chunk by now.
    transport.on("data", () => {
      if (this.waiting) this.dispatchSoon();
      else this.dispatch();
    });
    transport.on("close", () => setImmediate(() => this.closedByUs || listener.lost()));
  }

  get closed(): boolean {
    return this.transport.destroyed;
  }

  /** The sequence number of the last request. */
  get serial(): number {
    return this.client.serial;
  }

  /** Sends a request and returns what waits for its reply. Asking several things first saves round trips. */
  ask<Name extends Exclude<keyof Queries, "QueryExtension">>(
    name: Name,
    ...args: Parameters<Queries[Name]>
  ): Pending<ReturnType<Queries[Name]>> {
    return this.pending((handler) => this.client.query(name, args, handler));
  }

  /** One round trip. */
  call<Name extends Exclude<keyof Queries, "QueryExtension">>(
    name: Name,
    ...args: Parameters<Queries[Name]>
  ): ReturnType<Queries[Name]> | undefined {
    return this.ask(name, ...args)();
  }

  /** Like `ask`, for an encoded request. The reply comes without its first eight bytes. */
  askRaw(request: Buffer): Pending<Buffer> {
    return this.pending((handler) => this.client.queryEncoded(request, handler));
  }

  /** Asked once per connection. */
  askExtension(name: string): Pending<Extension> {
    const reply =
      this.extensions.get(name) ??
      this.pending<Extension>((handler) => this.client.query("QueryExtension", [name], handler));
    this.extensions.set(name, reply);
    return () => (reply()?.present ? reply() : undefined);
  }

  /** Queues `count` encoded requests (at most 5000) that have no reply. `bytes` may be reused at once. */
  send(bytes: Buffer, count = 1): void {
    this.client.sendEncoded(bytes, count);
  }

  /** As `send` and `flush`. */
  sendNow(bytes: Uint8Array, count: number): void {
    this.client.writeEncoded(bytes, count, this.transport);
  }

  flush(): void {
    this.client.flush();
  }

  /** Flushes, and calls `done` from the event loop once the server has handled all that was sent. */
  fence(done: () => void): void {
    this.client.query("GetInputFocus", [], () => {
      this.queue.push(done);
      return true;
    });
    this.flush();
  }

  sync(): void {
    this.call("GetInputFocus");
  }

  /** Runs `requests`, waits for the server, and gives the first error that they caused. */
  check(requests: () => void): XError | undefined {
    const outer = this.trap;
    const trap: typeof outer = { after: this.serial };
    this.trap = trap;
    try {
      requests();
      this.sync();
      return trap.error;
    } finally {
      this.trap = outer;
    }
  }

  /** Selects events on a window, ours or not. Window 0 gets MappingNotify and the events of extensions. */
  watch(window: number, mask: number, handler: EventHandler): Watch {
    return this.router.watch(window, mask, handler);
  }

  /** Shows each event to `scout` as it is read, ahead of the queue. It may send requests, but not wait for replies. */
  scout(scout: (packet: Buffer, serial: number) => void): void {
    this.scouts.push(scout);
  }

  /** Runs `work` from the event loop, after the events that have arrived so far. */
  defer(work: () => void): void {
    this.queue.push(work);
    this.dispatchSoon();
  }

  /** The event that follows the one being handled, if it has arrived. */
  peek(): Buffer | undefined {
    return this.queue.peek();
  }

  /** Blocks until a queued event matches, for a limited time. The event stays in the queue. */
  awaitEvent(matches: (event: WindowEvent) => boolean, timeoutMs: number): WindowEvent | undefined {
    const decode = (packet: Buffer) => decodeEvent(packet, this.serialOf(packet));
    const packet = this.awaitPacket((each) => matches(decode(each)), timeoutMs, false);
    return packet && decode(packet);
  }

  /** Takes a matching event out of those that have arrived, so that nothing else gets it. */
  takeEvent(matches: (event: WindowEvent) => boolean): boolean {
    return this.awaitPacket((each) => matches(decodeEvent(each, this.serialOf(each))), 0, true) !== undefined;
  }

  /** Blocks for the next event to one of some windows, and handles it out of turn. False if none comes in time. */
  serveEvent(isRecipient: (window: number) => boolean, timeoutMs: number): boolean {
    const packet = this.awaitPacket((each) => isRecipient(recipientOf(each)), timeoutMs, true);
    if (packet) this.router.route(packet, this.serialOf(packet));
    return packet !== undefined;
  }

  close(): void {
    this.closedByUs = true;
    this.flush();
    this.transport.destroy();
  }

  private pending<Reply>(send: (handler: ReplyHandler<Reply>) => void): Pending<Reply> {
    let answered = false;
    let result: Reply | undefined;
    send((_error, reply) => {
      answered = true;
      result = reply;
      return true;
    });
    return () => {
      if (!answered) this.blockUntil(() => answered, Number.POSITIVE_INFINITY);
      return result;
    };
  }

  private awaitPacket(matches: (packet: Buffer) => boolean, timeoutMs: number, take: boolean): Buffer | undefined {
    const next = this.queue.search(matches, take);
    let found: Buffer | undefined;
    this.blockUntil(() => {
      found ??= next();
      return found !== undefined;
    }, timeoutMs);
    return found;
  }

  private blockUntil(done: () => boolean, timeoutMs: number): void {
    const deadline = performance.now() + timeoutMs;
    const wait = () => {
      for (let left = 1; !done() && left > 0 && !this.closed; ) {
        left = Math.max(0, deadline - performance.now());
        this.transport.exchange(Math.min(left, LONGEST_POLL_MS));
      }
    };
    this.flush();
    this.waiting = true;
    if (this.listener.blocking) this.listener.blocking(wait);
    else wait();
    this.waiting = false;
  }

  /** Events carry only the low 16 bits of the last request's number. */
  private serialOf(event: Buffer): number {
    return this.serial - ((this.serial - event.readUInt16LE(2)) & 0xffff);
  }

  private dispatchSoon(): void {
    if (this.dispatchScheduled || this.queue.empty) return;
    this.dispatchScheduled = true;
    setImmediate(() => {
      this.dispatchScheduled = false;
      this.dispatch();
    });
  }

  private dispatch(): void {
    this.queue.drain((item) => {
      if (typeof item === "function") this.guard(item);
      else this.router.route(item, this.serialOf(item));
    });
    this.flush();
  }

  private guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.listener.fault(error);
    }
  }
}
