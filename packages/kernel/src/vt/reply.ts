import type { SequenceKind } from "@urxvt-ts/api";
import type { Machine } from "./machine.ts";

const CONTROLS = /[\x00-\x1f\x7f-\x9f\u2028\u2029]/g;
export const ST = "\x1b\\";
const INTRODUCERS = { CSI: "[", DCS: "P", OSC: "]", APC: "_" };

export function withoutControls(text: string): string {
  return text.replace(CONTROLS, "");
}

export function replyCsi(vt: Machine, body: string): void {
  send(vt, "[", body, "");
}

export function replyDcs(vt: Machine, body: string): void {
  send(vt, "P", body, ST);
}

/** `terminator` is the one that ended the request. */
export function replyOsc(vt: Machine, body: string, terminator: string): void {
  send(vt, "]", body, terminator);
}

export function reply(vt: Machine, kind: SequenceKind, body: string, terminator?: string): void {
  send(vt, INTRODUCERS[kind], body, kind === "CSI" ? "" : (kind === "OSC" && terminator) || ST);
}

/** Every reply passes here, so none can hold a newline or start a sequence of its own. */
function send(vt: Machine, introducer: string, body: string, terminator: string): void {
  const text = withoutControls(body);
  const end = terminator === "" || terminator === "\x07" ? terminator : ST;
  if (!vt.eightBitReplies) {
    vt.host.reply(`\x1b${introducer}${text}${end}`);
    return;
  }
  const first = Buffer.of(introducer.charCodeAt(0) + 0x40);
  vt.host.reply(Buffer.concat([first, Buffer.from(text), Buffer.from(end === ST ? "\x9c" : end, "latin1")]));
}
