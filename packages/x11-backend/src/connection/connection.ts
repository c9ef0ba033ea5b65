import type { Environment } from "@urxvt-ts/kernel";
import { Atoms } from "./atoms.ts";
import { type EventHandler, EventRouter, type Watch } from "./event-router.ts";
import { decodeEvent, type WindowEvent } from "./events.ts";
import { type Link, shakeHands } from "./handshake.ts";
import { ResourceIds } from "./ids.ts";
import type { Commands, Extension, Queries } from "./requests.ts";
import type { Transport } from "./transport.ts";
import type { Client, ReplyHandler, ScreenInfo, Setup, XError } from "./x11-package.ts";

/** How long a silent server may hold up the process, which may have windows on other displays too. */
const REPLY_TIMEOUT_MS = 5000;

/** Blocks for a reply. Undefined if the server refused the request, is gone or has stopped answering. */
export type Pending<Reply> = () => Reply | undefined;

export interface ConnectionListener {
  lost(): void;
  /** An event handler threw. */
  fault(error: unknown): void;
  /** The server refused a request that nobody checks. Races with other clients make that normal. */
  refused?(error: XError): void;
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
  private queue: (Buffer | (() => void))[] = [];
  private queueHead = 0;
  private dispatchScheduled = false;
  private waiting = false;
  /** A wait timed out and nothing has come since, so further waits give up at once. */
  private stalled = false;
  private closedByUs = false;
  private trap: { after: number; error?: XError } | undefined;

  static async open(name: string, env: Environment, listener: ConnectionListener): Promise<Connection> {
    return new Connection(await shakeHands(name, env), listener);
  }

  private constructor(
    { transport, setup, screenNumber, visuals }: Link,
    private readonly listener: ConnectionListener,
  ) {
    this.transport = transport;
    this.setup = setup;
    this.visuals = visuals;
    this.core = this.client = setup.client;
    this.screenNumber = screenNumber;
    this.screen = setup.screen[screenNumber];
    this.maxRequestBytes = setup.max_request_length * 4;
    this.ids = new ResourceIds(setup.resource_base, setup.resource_mask);
    this.router = new EventRouter(this.core, (work) => this.guard(work));

    this.client.on("event", (event: { rawData: Buffer }) => this.queue.push(event.rawData));
    this.client.removeAllListeners("error").on("error", (error: XError) => {
      if (this.trap && error.seq > this.trap.after) this.trap.error ??= error;
      else listener.refused?.(error);
    });
    // The client listens first, so it has parsed the chunk by now.
    transport.on("data", () => {
      this.stalled = false;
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
    return this.client.seq_num;
  }

  /** Sends a request and returns what waits for its reply. Asking several things first saves round trips. */
  ask<Name extends Exclude<keyof Queries, "QueryExtension">>(
    name: Name,
    ...args: Parameters<Queries[Name]>
  ): Pending<ReturnType<Queries[Name]>> {
    return this.pending((handler) => this.client[name](...args, handler));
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
    return this.pending((handler) => {
      this.client.replies[++this.client.seq_num] = [(body) => body, handler];
      this.client.pack_stream.put(request);
      this.client.pack_stream.submit(true);
    });
  }

  /** Asked once per connection. */
  askExtension(name: string): Pending<Extension> {
    const reply =
      this.extensions.get(name) ?? this.pending<Extension>((handler) => this.client.QueryExtension(name, handler));
    this.extensions.set(name, reply);
    return () => (reply()?.present ? reply() : undefined);
  }

  /** Queues `count` encoded requests (at most 5000) that have no reply. `bytes` may be reused at once. */
  send(bytes: Buffer, count = 1): void {
    this.client.seq_num += count;
    this.client.pack_stream.put(bytes);
    this.client.pack_stream.submit(false);
  }

  flush(): void {
    this.client.pack_stream.flush();
  }

  /** Flushes, and calls `done` from the event loop once the server has handled all that was sent. */
  fence(done: () => void): void {
    this.client.GetInputFocus(() => this.queue.push(done) > 0);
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

  /** Runs `work` from the event loop, after the events that have arrived so far. */
  defer(work: () => void): void {
    this.queue.push(work);
    this.dispatchSoon();
  }

  /** The event that follows the one being handled, if it has arrived. */
  peek(): Buffer | undefined {
    const next = this.queue[this.queueHead];
    return typeof next === "function" ? undefined : next;
  }

  /** Blocks until a queued event matches, for a limited time. The event stays in the queue. */
  awaitEvent(matches: (event: WindowEvent) => boolean, timeoutMs: number): WindowEvent | undefined {
    let next = this.queueHead;
    let found: WindowEvent | undefined;
    const scan = () => {
      while (!found && next < this.queue.length) {
        const item = this.queue[next++];
        const event = typeof item === "function" ? undefined : decodeEvent(item, this.serialOf(item));
        if (event && matches(event)) found = event;
      }
      return found !== undefined;
    };
    const deadline = performance.now() + (this.stalled ? 0 : timeoutMs);
    this.blockUntil(scan, () => deadline);
    return found;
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
      if (answered) return result;
      const start = performance.now();
      const deadline = (lastTraffic: number) => (this.stalled ? 0 : Math.max(start, lastTraffic) + REPLY_TIMEOUT_MS);
      this.blockUntil(() => answered, deadline);
      this.stalled = !answered;
      return result;
    };
  }

  private blockUntil(done: () => boolean, deadline: (lastTraffic: number) => number): void {
    this.flush();
    this.waiting = true;
    let lastTraffic = 0;
    while (!done() && !this.closed) {
      const left = Math.max(0, deadline(lastTraffic) - performance.now());
      if (this.transport.exchange(left)) lastTraffic = performance.now();
      if (left === 0 && deadline(lastTraffic) <= performance.now()) break;
    }
    this.waiting = false;
  }

  /** Events carry only the low 16 bits of the last request's number. */
  private serialOf(event: Buffer): number {
    return this.serial - ((this.serial - event.readUInt16LE(2)) & 0xffff);
  }

  private dispatchSoon(): void {
    if (this.dispatchScheduled || this.queue.length === 0) return;
    this.dispatchScheduled = true;
    setImmediate(() => {
      this.dispatchScheduled = false;
      this.dispatch();
    });
  }

  /** Leaves what arrives meanwhile to the next turn, so that a stream of events cannot starve the ptys. */
  private dispatch(): void {
    const end = this.queue.length;
    while (this.queueHead < end) {
      const item = this.queue[this.queueHead++];
      if (typeof item === "function") this.guard(item);
      else this.router.route(item, this.serialOf(item));
    }
    this.queue = this.queue.slice(end);
    this.queueHead = 0;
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
