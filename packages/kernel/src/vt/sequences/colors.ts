import { ColorSlot } from "../../color/slots.ts";
import { DEFAULT_BACKGROUND, DEFAULT_FOREGROUND, PALETTE_BASE } from "../../screen/cell-row.ts";
import type { Machine } from "../machine.ts";
import { replyOsc } from "../reply.ts";

const MAX_COLOR_SPEC = 128;
/** More than there are colours. */
const MAX_FIELDS = 1024;
const PALETTE_SIZE = 256;

/** OSC 5's colours, which OSC 4 numbers from 256. */
const SPECIAL_SLOTS = [ColorSlot.bold, ColorSlot.underline, ColorSlot.blink, ColorSlot.reverse, ColorSlot.italic];

/** The colours that have an OSC of their own. */
export const NAMED_SLOTS: ReadonlyMap<number, number> = new Map([
  [10, DEFAULT_FOREGROUND],
  [11, DEFAULT_BACKGROUND],
  [12, ColorSlot.cursor],
  [13, ColorSlot.pointerForeground],
  [14, ColorSlot.pointerBackground],
  [17, ColorSlot.highlight],
  [19, ColorSlot.highlightText],
  [39, DEFAULT_FOREGROUND],
  [49, DEFAULT_BACKGROUND],
  [704, ColorSlot.italic],
  [706, ColorSlot.bold],
  [707, ColorSlot.underline],
  [708, ColorSlot.border],
]);

/** While unset, these look like the background, and the others like the foreground. */
const LIKE_BACKGROUND: readonly number[] = [ColorSlot.pointerBackground, ColorSlot.highlightText, ColorSlot.border];

/** OSC 4 and 5: pairs of a number and a colour. */
export function changeNumberedColors(vt: Machine, code: number, payload: string, terminator: string): void {
  const fields = payload.split(";", MAX_FIELDS);
  for (let at = 0; at + 1 < fields.length; at += 2) {
    const slot = numberedSlot(code, fields[at]);
    if (slot !== undefined) changeColor(vt, slot, fields[at + 1], `${code};${Number(fields[at])}`, terminator);
  }
}

/** OSC 104 and 105: the listed colours, or all. */
export function resetNumberedColors({ host }: Machine, code: number, payload: string): void {
  const all = () => Array.from({ length: code === 104 ? PALETTE_SIZE : SPECIAL_SLOTS.length }, (_, at) => `${at}`);
  for (const field of payload === "" ? all() : payload.split(";", MAX_FIELDS)) {
    const slot = numberedSlot(code - 100, field);
    if (slot !== undefined) host.palette.reset(slot);
  }
}

/** From OSC 10 to 19, each further colour in the list is for the next OSC number. */
export function changeNamedColors(vt: Machine, first: number, payload: string, terminator: string): void {
  payload.split(";", Math.max(1, 20 - first)).forEach((spec, offset) => {
    const slot = NAMED_SLOTS.get(first + offset);
    if (slot !== undefined) changeColor(vt, slot, spec, `${first + offset}`, terminator);
  });
}

/** OSC 110 to 119. */
export function resetNamedColor({ host }: Machine, code: number): void {
  const slot = NAMED_SLOTS.get(code - 100);
  if (slot !== undefined) host.palette.reset(slot);
}

function numberedSlot(code: number, field: string): number | undefined {
  if (!/^\d{1,3}$/.test(field)) return undefined;
  const number = Number(field) + (code === 5 ? PALETTE_SIZE : 0);
  return number < PALETTE_SIZE ? PALETTE_BASE + number : SPECIAL_SLOTS[number - PALETTE_SIZE];
}

function changeColor(vt: Machine, slot: number, spec: string, label: string, terminator: string): void {
  const { palette } = vt.host;
  if (spec !== "?") {
    const color = spec !== "" && spec.length <= MAX_COLOR_SPEC ? palette.parse(spec) : undefined;
    if (color) palette.set(slot, color);
    return;
  }
  const color =
    palette.get(slot) ?? palette.get(LIKE_BACKGROUND.includes(slot) ? DEFAULT_BACKGROUND : DEFAULT_FOREGROUND);
  if (!color) return;
  const opaque = color.a === 0xffff;
  // What is shown has eight bits a channel.
  const channels = [color.r, color.g, color.b].map((channel) => (channel >> 8) * 0x101);
  const digits = (opaque ? channels : [...channels, color.a]).map((value) => value.toString(16).padStart(4, "0"));
  replyOsc(vt, `${label};${opaque ? "rgb" : "rgba"}:${digits.join("/")}`, terminator);
}
