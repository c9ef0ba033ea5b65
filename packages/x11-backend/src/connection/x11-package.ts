import type { EventEmitter } from "node:events";
// @ts-expect-error The package ships no types; this file declares the part that we use.
import untyped from "x11";
import type { Commands, Queries } from "./requests.ts";

export interface Visual {
  vid: number;
  class: number;
  red_mask: number;
  green_mask: number;
  blue_mask: number;
  /** Only the root's visual has it. */
  bits_per_rgb?: number;
}

export interface ScreenInfo {
  root: number;
  default_colormap: number;
  white_pixel: number;
  black_pixel: number;
  pixel_width: number;
  pixel_height: number;
  mm_width: number;
  mm_height: number;
  root_visual: number;
  root_depth: number;
  /** By depth, then by visual id. It holds only the root's: see `splitOffVisuals`. */
  depths: Record<number, Record<number, Visual>>;
}

export interface Setup {
  client: PackageClient;
  vendor: string;
  release: number;
  resource_base: number;
  resource_mask: number;
  /** In units of four bytes. */
  max_request_length: number;
  image_byte_order: number;
  bitmap_bit_order: number;
  bitmap_scanline_pad: number;
  min_keycode: number;
  max_keycode: number;
  /** By depth. */
  format: Record<number, { bits_per_pixel: number; scanline_pad: number }>;
  screen: ScreenInfo[];
}

export interface XError extends Error {
  error: number;
  seq: number;
  majorOpcode: number;
  minorOpcode: number;
}

/** Returns true to say that an error was dealt with. */
export type ReplyHandler<Reply> = (error: XError | null, reply?: Reply) => boolean;

interface PackageClient extends EventEmitter, Commands, Record<keyof Queries, (...args: unknown[]) => void> {
  seq_num: number;
  /** By sequence number: what parses the reply from its ninth byte on, and who gets the result. */
  replies: Record<number, [parse: (body: Buffer) => Buffer, ReplyHandler<Buffer>]>;
  pack_stream: {
    put(bytes: Buffer): void;
    submit(expectsReply: boolean): void;
    flush(): void;
    onSubmit(expectsReply: boolean): void;
  };
}

interface ClientOptions {
  display: string;
  stream: EventEmitter;
  auth: { name: string; data: string };
  disableBigRequests: boolean;
  bufferRequests: { maxSize: number; maxDelay: number; flushOnReply: boolean };
}

interface X11Package {
  createClient(options: ClientOptions, ready: (error: Error | undefined, setup: Setup) => void): PackageClient;
}

const BATCH_BYTES = 65536;

/** Speaks the opening of the protocol on `stream`. */
export function greet(stream: EventEmitter, number: number, auth: ClientOptions["auth"]): Promise<Setup> {
  const x11: X11Package = untyped;
  const bufferRequests = { maxSize: BATCH_BYTES, maxDelay: Number.POSITIVE_INFINITY, flushOnReply: false };
  // BIG-REQUESTS would cost two round trips, and all that we send can be split.
  const options = { display: `:${number}`, stream, auth, bufferRequests, disableBigRequests: true };
  return new Promise((resolve, reject) => {
    x11.createClient(options, (error, setup) => (error ? reject(error) : resolve(setup))).on("error", reject);
  });
}

/** The package's client. No other file touches its undocumented `seq_num`, `replies`, `pack_stream` and `rawData`. */
export class Client {
  readonly commands: Commands;
  private readonly client: PackageClient;

  constructor({ client }: Setup, listener: { event(packet: Buffer): void; error(error: XError): void }) {
    this.commands = this.client = client;
    client.on("event", (event: { rawData: Buffer }) => listener.event(event.rawData));
    client.removeAllListeners("error").on("error", listener.error);
  }

  /** The sequence number of the last request. */
  get serial(): number {
    return this.client.seq_num;
  }

  query<Reply>(name: keyof Queries, args: readonly unknown[], handler: ReplyHandler<Reply>): void {
    this.client[name](...args, handler);
  }

  queryEncoded(request: Buffer, handler: ReplyHandler<Buffer>): void {
    this.client.replies[++this.client.seq_num] = [(body) => body, handler];
    this.client.pack_stream.put(request);
    this.client.pack_stream.submit(true);
  }

  sendEncoded(requests: Buffer, count: number): void {
    this.client.seq_num += count;
    this.client.pack_stream.put(requests);
    this.client.pack_stream.submit(false);
  }

  /** Likewise, but straight to `stream`. That spares a copy and a turn of the event loop. */
  writeEncoded(requests: Uint8Array, count: number, stream: { write(bytes: Uint8Array): void }): void {
    const { pack_stream } = this.client;
    pack_stream.flush();
    stream.write(requests);
    this.client.seq_num += count;
    pack_stream.onSubmit(false);
  }

  flush(): void {
    this.client.pack_stream.flush();
  }
}
