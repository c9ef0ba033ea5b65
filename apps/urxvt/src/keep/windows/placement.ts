// Where a window is on the desktop, as EWMH tells it.
import { closeSync } from "node:fs";
import type { TerminalWindow, WindowSystem } from "@urxvt-ts/kernel";
import { connectTo, pollerFor, send } from "@urxvt-ts/libc";
import type { Placement } from "../store/records.ts";

const ATOM = 4;
const CARDINAL = 6;
const I3_TIMEOUT_MS = 200;
export const HIDDEN = "_NET_WM_STATE_HIDDEN";
/** The states that the window manager sets for itself. */
const NOT_ASKED_FOR = /_(HIDDEN|FOCUSED|DEMANDS_ATTENTION)$/;
export const PLACEMENT_PROPERTIES = ["_NET_WM_DESKTOP", "_NET_WM_STATE", "_NET_FRAME_EXTENTS"];

/** Undefined if the server does not answer for the window. */
export function readPlacement({ id, system }: TerminalWindow, border: number): Placement | undefined {
  const origin = system.translateCoordinates(id, system.root, 0, 0);
  if (!origin) return undefined;
  const [left = border, , top = border] = words(system, id, "_NET_FRAME_EXTENTS");
  const [desktop] = words(system, id, "_NET_WM_DESKTOP");
  const states = words(system, id, "_NET_WM_STATE").flatMap((atom) => system.atomName(atom) ?? []);
  return { x: origin[0] - left, y: origin[1] - top, desktop, desktopName: desktopNames(system)[desktop], states };
}

/** Call it before the window is mapped. The function that it returns finishes the job afterwards. */
export function requestPlacement({ id, system }: TerminalWindow, placement: Placement): () => void {
  const { desktop, desktopName, states } = placement;
  const set = (name: string, type: number, values: number[]) => {
    const data = new Uint8Array(Uint32Array.from(values).buffer);
    system.changeProperty(id, system.internAtom(name, false), { type, format: 32, data });
  };
  const atoms = states.filter((state) => !NOT_ASKED_FOR.test(state)).map((state) => system.internAtom(state, false));
  if (atoms.length > 0) set("_NET_WM_STATE", ATOM, atoms);
  if (desktop === undefined) return () => {};
  const names = desktopNames(system);
  // Desktops may have come and gone, and their numbers with them.
  const number = desktopName === undefined || names[desktop] === desktopName ? desktop : names.indexOf(desktopName);
  const i3 = number < 0 ? texts(system, "I3_SOCKET_PATH")[0] : undefined;
  if (!i3) set("_NET_WM_DESKTOP", CARDINAL, [number < 0 ? desktop : number]);
  return () => i3 && desktopName !== undefined && moveToNewWorkspace(i3, id, desktopName);
}

/** i3 removes a workspace with its last window, and EWMH has no way to ask for a new one. */
function moveToNewWorkspace(socket: string, window: number, name: string): void {
  const quoted = name.replace(/["\\]/g, "\\$&");
  const command = Buffer.from(`[id=${window}] move --no-auto-back-and-forth container to workspace "${quoted}"`);
  const header = Buffer.from(Uint32Array.of(command.length, 0).buffer);
  let fd: number | undefined;
  try {
    fd = connectTo(socket, { blocking: false });
    send(fd, Buffer.concat([Buffer.from("i3-ipc"), header, command]));
    pollerFor(fd)(false, I3_TIMEOUT_MS);
  } catch {
    // The window stays on the current workspace.
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

function desktopNames(system: WindowSystem): string[] {
  return texts(system, "_NET_DESKTOP_NAMES");
}

function property(system: WindowSystem, window: number, name: string): Uint8Array {
  return Uint8Array.from(system.getProperty(window, system.internAtom(name, false))?.data ?? []);
}

function words(system: WindowSystem, window: number, name: string): number[] {
  const { buffer } = property(system, window, name);
  return [...new Uint32Array(buffer, 0, buffer.byteLength >> 2)];
}

function texts(system: WindowSystem, name: string): string[] {
  return Buffer.from(property(system, system.root, name))
    .toString()
    .split("\0")
    .filter((text, at, all) => text || at < all.length - 1);
}
