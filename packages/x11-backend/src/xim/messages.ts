import type { PreeditEvent } from "@urxvt-ts/kernel";
import { textOf } from "../keyboard/symbols.ts";
import { decodeCompoundText } from "../text/compound-text.ts";
import { Reader, SYNCHRONOUS } from "./wire.ts";

const Commit = { text: 2, keysym: 4 } as const;
const Draw = { noText: 1, noFeedback: 2 } as const;

export interface TriggerKey {
  keysym: number;
  modifiers: number;
  mask: number;
}

/** Attribute ids by name: each server numbers them in its own way. */
export type AttributeIds = ReadonlyMap<string, number>;

export type ServerMessage =
  | { kind: "connected" | "encodingChosen" | "icValuesSet" | "keyHandled" | "sync" | "ignored" }
  | { kind: "error"; code: number }
  | { kind: "opened"; im: number; imAttributes: AttributeIds; icAttributes: AttributeIds }
  | { kind: "triggerKeys"; on: TriggerKey[]; off: TriggerKey[] }
  | { kind: "eventMask"; forward: number; synchronous: number }
  | { kind: "styles"; styles: number[] }
  | { kind: "created"; ic: number }
  | { kind: "key"; synchronous: boolean; packet: Buffer }
  | { kind: "commit"; synchronous: boolean; text: string }
  | { kind: "preedit"; event: PreeditEvent };

/** By opcode. Most messages start with the ids of the input method and context; a connection has one of each. */
const PARSERS: Record<number, (body: Reader) => ServerMessage> = {
  2: () => ({ kind: "connected" }),
  20: (body) => ({ kind: "error", code: body.skip(6).short() }),
  31: parseOpenReply,
  34: (body) => ({ kind: "triggerKeys", on: triggerKeys(body.skip(4)), off: triggerKeys(body) }),
  36: () => ({ kind: "keyHandled" }),
  37: (body) => ({ kind: "eventMask", forward: body.skip(4).long(), synchronous: body.long() }),
  39: () => ({ kind: "encodingChosen" }),
  45: parseStyles,
  51: (body) => ({ kind: "created", ic: body.skip(2).short() }),
  55: () => ({ kind: "icValuesSet" }),
  60: (body) => ({
    kind: "key",
    synchronous: (body.skip(4).short() & SYNCHRONOUS) !== 0,
    packet: body.skip(2).bytes(32),
  }),
  61: () => ({ kind: "sync" }),
  62: () => ({ kind: "keyHandled" }),
  63: parseCommit,
  73: () => ({ kind: "preedit", event: { kind: "start" } }),
  75: parsePreeditDraw,
  76: (body) => ({
    kind: "preedit",
    event: { kind: "caret", position: body.skip(4).long(), direction: body.long(), style: body.long() },
  }),
  78: () => ({ kind: "preedit", event: { kind: "done" } }),
};

/** The messages in one delivery, which may end in zero padding. Undefined if any is malformed. */
export function parseMessages(data: Buffer): ServerMessage[] | undefined {
  const messages: ServerMessage[] = [];
  try {
    for (let at = 0; at < data.length && data[at] !== 0; ) {
      const header = new Reader(data.subarray(at));
      const body = header.bytes(header.skip(2).short() * 4);
      messages.push(PARSERS[data[at]]?.(new Reader(body)) ?? { kind: "ignored" });
      at += 4 + body.length;
    }
    return messages;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function parseOpenReply(body: Reader): ServerMessage {
  const attribute = (item: Reader): [string, number] => {
    const id = item.short();
    return [item.skip(2).string().toString("latin1").replace(/\0+$/, ""), id];
  };
  const im = body.short();
  const imAttributes = new Map(body.list(body.short(), attribute));
  const icLength = body.short();
  return { kind: "opened", im, imAttributes, icAttributes: new Map(body.skip(2).list(icLength, attribute)) };
}

function triggerKeys(body: Reader): TriggerKey[] {
  return body.list(body.long(), (key) => ({ keysym: key.long(), modifiers: key.long(), mask: key.long() }));
}

/** The reply to the only IM value that we ask for. */
function parseStyles(body: Reader): ServerMessage {
  const count = body.skip(8).short();
  return { kind: "styles", styles: body.skip(2).list(count * 4, (style) => style.long()) };
}

function parseCommit(body: Reader): ServerMessage {
  const flags = body.skip(4).short();
  const keysym = flags & Commit.keysym ? body.skip(2).long() : 0;
  const text = flags & Commit.text ? decodeCompoundText(body.string()) : "";
  return { kind: "commit", synchronous: (flags & SYNCHRONOUS) !== 0, text: text || textOf(keysym >>> 0) };
}

function parsePreeditDraw(body: Reader): ServerMessage {
  const range = { caret: body.skip(4).long(), first: body.long(), length: body.long() };
  const status = body.long();
  const text = decodeCompoundText(body.string());
  const event: PreeditEvent = { kind: "draw", ...range };
  if (!(status & Draw.noText)) event.text = text;
  if (!(status & Draw.noFeedback)) {
    const length = body.short();
    event.feedback = body.skip(2).list(length, (word) => word.long());
  }
  return { kind: "preedit", event };
}
