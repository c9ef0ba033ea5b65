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
  client: Client;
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

export interface Client extends EventEmitter, Commands, Record<keyof Queries, (...args: unknown[]) => void> {
  seq_num: number;
  /** By sequence number: what parses the reply from its ninth byte on, and who gets the result. */
  replies: Record<number, [parse: (body: Buffer) => Buffer, ReplyHandler<Buffer>]>;
  pack_stream: { put(bytes: Buffer): void; submit(expectsReply: boolean): void; flush(): void };
}

interface ClientOptions {
  display: string;
  stream: EventEmitter;
  auth: { name: string; data: string };
  disableBigRequests: boolean;
  bufferRequests: { maxSize: number; maxDelay: number; flushOnReply: boolean };
}

interface X11Package {
  createClient(options: ClientOptions, ready: (error: Error | undefined, setup: Setup) => void): Client;
}

export const x11: X11Package = untyped;
