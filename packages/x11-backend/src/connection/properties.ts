import type { Connection } from "./connection.ts";
import { EventType } from "./events.ts";
import type { Property } from "./requests.ts";

export const PropertyMode = { replace: 0, append: 2 } as const;
export const PropertyState = { newValue: 0, deleted: 1 } as const;

const CHANGE_PROPERTY_HEADER = 24;
const ALL_WORDS = 0x1fffffff;

export function packWords(words: readonly number[]): Buffer {
  return Buffer.from(Uint32Array.from(words).buffer);
}

export function unpackWords(data: Buffer | undefined): number[] {
  return data ? Array.from({ length: data.length >> 2 }, (_, index) => data.readUInt32LE(index * 4)) : [];
}

/** The most that one request can put in a property. */
export function maxPropertyBytes(x: Connection): number {
  return x.maxRequestBytes - CHANGE_PROPERTY_HEADER;
}

/** Sets a property of any size. */
export function setProperty(x: Connection, window: number, name: number, type: number, data: Buffer, format = 8): void {
  const step = maxPropertyBytes(x);
  for (let at = 0; at === 0 || at < data.length; at += step) {
    const mode = at === 0 ? PropertyMode.replace : PropertyMode.append;
    x.core.ChangeProperty(mode, window, name, type, format, data.subarray(at, at + step));
  }
}

export function setWords(x: Connection, window: number, name: number, type: number, words: readonly number[]): void {
  setProperty(x, window, name, type, packWords(words), 32);
}

export function askProperty(x: Connection, window: number, name: number, remove = false): () => Property | undefined {
  const reply = x.ask("GetProperty", Number(remove), window, name, 0, 0, ALL_WORDS);
  return () => (reply()?.type ? reply() : undefined);
}

export function getProperty(x: Connection, window: number, name: number, remove = false): Property | undefined {
  return askProperty(x, window, name, remove)();
}

/** Encodes a ClientMessage: format 8 for bytes, 32 for numbers. */
export function clientMessage(window: number, type: number, data: Buffer | readonly number[]): Buffer {
  const event = Buffer.alloc(32);
  event[0] = EventType.ClientMessage;
  event[1] = Buffer.isBuffer(data) ? 8 : 32;
  packWords([window, type]).copy(event, 4);
  (Buffer.isBuffer(data) ? data : packWords(data)).copy(event, 12);
  return event;
}
