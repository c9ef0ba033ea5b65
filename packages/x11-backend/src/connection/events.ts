import type * as api from "@urxvt-ts/api";
import type { Unplaced } from "@urxvt-ts/kernel";

export const EventType = {
  KeyPress: 2,
  KeyRelease: 3,
  ButtonPress: 4,
  ButtonRelease: 5,
  MotionNotify: 6,
  EnterNotify: 7,
  LeaveNotify: 8,
  FocusIn: 9,
  FocusOut: 10,
  Expose: 12,
  GraphicsExpose: 13,
  DestroyNotify: 17,
  UnmapNotify: 18,
  MapNotify: 19,
  ReparentNotify: 21,
  ConfigureNotify: 22,
  PropertyNotify: 28,
  SelectionClear: 29,
  SelectionRequest: 30,
  SelectionNotify: 31,
  ClientMessage: 33,
  MappingNotify: 34,
} as const;

export const EventMask = {
  KeyPress: 1 << 0,
  KeyRelease: 1 << 1,
  ButtonPress: 1 << 2,
  ButtonRelease: 1 << 3,
  EnterWindow: 1 << 4,
  LeaveWindow: 1 << 5,
  PointerMotion: 1 << 6,
  ButtonMotion: 1 << 13,
  Exposure: 1 << 15,
  StructureNotify: 1 << 17,
  SubstructureNotify: 1 << 19,
  SubstructureRedirect: 1 << 20,
  FocusChange: 1 << 21,
  PropertyChange: 1 << 22,
} as const;

type Of<Name extends keyof typeof EventType, Fields> = api.XEvent & Fields & { type: (typeof EventType)[Name] };

export type KeyEvent = Of<"KeyPress" | "KeyRelease", Unplaced<api.KeyEvent>>;
export type ButtonEvent = Of<"ButtonPress" | "ButtonRelease", Unplaced<api.ButtonEvent>>;
type MotionEvent = Of<"MotionNotify", Unplaced<api.MotionEvent>>;
export type CrossingEvent = Of<
  "EnterNotify" | "LeaveNotify",
  Unplaced<api.InputEvent> & { detail: number; mode: number; focus: boolean }
>;
export type FocusEvent = Of<"FocusIn" | "FocusOut", { window: number; detail: number; mode: number }>;
type ExposeEvent = Of<
  "Expose" | "GraphicsExpose",
  { window: number; x: number; y: number; width: number; height: number; count: number }
>;
export type ConfigureEvent = Of<"ConfigureNotify", api.ConfigureEvent>;
type PropertyEvent = Of<"PropertyNotify", api.PropertyEvent>;
export type ClientMessageEvent = Of<"ClientMessage", api.ClientMessageEvent>;
export type SelectionEvent = Of<
  "SelectionRequest" | "SelectionNotify",
  { time: number; requestor: number; selection: number; target: number; property: number }
>;

/** Decoded events have Xlib's field names, so that they can go to extensions as they are. */
export type WindowEvent =
  | KeyEvent
  | ButtonEvent
  | MotionEvent
  | CrossingEvent
  | FocusEvent
  | ExposeEvent
  | Of<"DestroyNotify" | "UnmapNotify" | "MapNotify", api.MapEvent>
  | Of<"ReparentNotify", api.MapEvent & { parent: number; x: number; y: number }>
  | ConfigureEvent
  | PropertyEvent
  | Of<"MappingNotify", object>
  | Of<"SelectionClear", { time: number; selection: number }>
  | SelectionEvent
  | ClientMessageEvent;

/** The window that an event is reported to; 0 for events that concern the whole connection. */
export function recipientOf(packet: Buffer): number {
  const type = packet[0] & 0x7f;
  if (type <= EventType.LeaveNotify) return packet.readUInt32LE(12);
  if (type >= EventType.SelectionClear && type <= EventType.SelectionNotify) return packet.readUInt32LE(8);
  return type < EventType.MappingNotify ? packet.readUInt32LE(4) : 0;
}

/** Event types that the union leaves out come with the common fields only. */
export function decodeEvent(packet: Buffer, serial: number): WindowEvent {
  const type = packet[0] & 0x7f;
  return Object.assign({ type, send_event: packet[0] > 0x7f, serial }, fieldsOf(type, packet)) as WindowEvent;
}

function fieldsOf(type: number, packet: Buffer): object {
  const word = (at: number) => packet.readUInt32LE(at);
  const size = (at: number) => packet.readUInt16LE(at);
  const offset = (at: number) => packet.readInt16LE(at);
  const input = () => ({
    time: word(4),
    root: word(8),
    window: word(12),
    subwindow: word(16),
    x_root: offset(20),
    y_root: offset(22),
    x: offset(24),
    y: offset(26),
    state: size(28),
  });
  switch (type) {
    case EventType.KeyPress:
    case EventType.KeyRelease:
      return { ...input(), keycode: packet[1] };
    case EventType.ButtonPress:
    case EventType.ButtonRelease:
      return { ...input(), button: packet[1] };
    case EventType.MotionNotify:
      return { ...input(), is_hint: packet[1] !== 0 };
    case EventType.EnterNotify:
    case EventType.LeaveNotify:
      return { ...input(), detail: packet[1], mode: packet[30], focus: (packet[31] & 1) !== 0 };
    case EventType.FocusIn:
    case EventType.FocusOut:
      return { window: word(4), detail: packet[1], mode: packet[8] };
    case EventType.Expose:
    case EventType.GraphicsExpose: {
      const count = size(type === EventType.Expose ? 16 : 18);
      return { window: word(4), x: size(8), y: size(10), width: size(12), height: size(14), count };
    }
    case EventType.DestroyNotify:
    case EventType.UnmapNotify:
    case EventType.MapNotify:
      return { event: word(4), window: word(8) };
    case EventType.ReparentNotify:
      return { event: word(4), window: word(8), parent: word(12), x: offset(16), y: offset(18) };
    case EventType.ConfigureNotify: {
      const box = { x: offset(16), y: offset(18), width: size(20), height: size(22) };
      return { event: word(4), window: word(8), above: word(12), ...box };
    }
    case EventType.PropertyNotify:
      return { window: word(4), atom: word(8), time: word(12), state: packet[16] };
    case EventType.SelectionClear:
      return { time: word(4), selection: word(12) };
    case EventType.SelectionRequest:
      return { time: word(4), requestor: word(12), selection: word(16), target: word(20), property: word(24) };
    case EventType.SelectionNotify:
      return { time: word(4), requestor: word(8), selection: word(12), target: word(16), property: word(20) };
    case EventType.ClientMessage: {
      const data = { l0: word(12), l1: word(16), l2: word(20), l3: word(24), l4: word(28) };
      return { window: word(4), message_type: word(8), format: packet[1], ...data };
    }
    default:
      return {};
  }
}
