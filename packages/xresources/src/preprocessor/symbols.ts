import { hostname } from "node:os";
import type { Predefined } from "./macros.ts";

/** What xrdb asks of an X server in order to define its symbols. */
export interface ServerDescription {
  /** Undefined for this machine. */
  host?: string;
  displayNumber: number;
  vendor: string;
  release: number;
  screenCount: number;
  screenNumber: number;
  width: number;
  height: number;
  widthInMillimetres: number;
  heightInMillimetres: number;
  bitsPerRgb: number;
  rootVisual: number;
  /** `class` is the protocol's number: 4 for TrueColor. */
  visuals: readonly { id: number; class: number; depth: number }[];
  extensions: readonly string[];
}

const VISUAL_CLASSES = ["StaticGray", "GrayScale", "StaticColor", "PseudoColor", "TrueColor", "DirectColor"];

const MAY_BE_SYMBOL =
  /^(?:(?:SRVR|CLNT|VNDR|EXT|CLASS)_\w+|(?:SERVER|CLIENT)?HOST|(?:DISPLAY|SCREEN)_NUM|NUM_SCREENS|RELEASE|REVISION|VERSION|VENDOR|BITS_PER_RGB|CLASS|COLOR|WIDTH|HEIGHT|PLANES|[XY]_RESOLUTION)$/;

/** The symbols that xrdb defines. The server is asked only once a file uses one. */
export function xrdbSymbols(describe?: () => ServerDescription): Predefined {
  let table: Map<string, string | number> | undefined;
  return (name) => {
    if (!MAY_BE_SYMBOL.test(name)) return undefined;
    table ??= symbolTable(describe?.());
    return table.get(name)?.toString();
  };
}

/** cpp's own. They count only in conditions: in a value, cpp spoils paths such as `/usr/lib/x86_64-linux-gnu`. */
export function cppSymbol(name: string): string | undefined {
  return /^(?:linux|unix|__linux(?:__)?|__unix(?:__)?|__gnu_linux__|__STDC__)$/.test(name) ? "1" : undefined;
}

function symbolTable(server: ServerDescription | undefined): Map<string, string | number> {
  const flag = (prefix: string, text: string) => ({ [`${prefix}_${text.replace(/\W/g, "_")}`]: 1 });
  const client = hostname();
  const host = server?.host ?? client;
  const symbols: Record<string, string | number> = {
    CLIENTHOST: client,
    SERVERHOST: host,
    HOST: host,
    VERSION: 11,
    REVISION: 0,
    ...flag("CLNT", client),
    ...flag("SRVR", host),
  };
  const root = server?.visuals.find(({ id }) => id === server.rootVisual);
  if (!root || root.class >= VISUAL_CLASSES.indexOf("StaticColor")) symbols.COLOR = 1;
  if (!server || !root) return new Map(Object.entries(symbols));

  const perMetre = (pixels: number, millimetres: number) => Math.round((pixels * 1000) / (millimetres || 1));
  Object.assign(symbols, flag("VNDR", server.vendor), ...server.extensions.map((name) => flag("EXT", name)), {
    DISPLAY_NUM: server.displayNumber,
    VENDOR: server.vendor,
    RELEASE: server.release,
    NUM_SCREENS: server.screenCount,
    SCREEN_NUM: server.screenNumber,
    WIDTH: server.width,
    HEIGHT: server.height,
    X_RESOLUTION: perMetre(server.width, server.widthInMillimetres),
    Y_RESOLUTION: perMetre(server.height, server.heightInMillimetres),
    PLANES: root.depth,
    BITS_PER_RGB: server.bitsPerRgb,
    CLASS: VISUAL_CLASSES[root.class],
    [`CLASS_${VISUAL_CLASSES[root.class]}`]: root.id,
  });
  for (const visual of server.visuals) symbols[`CLASS_${VISUAL_CLASSES[visual.class]}_${visual.depth}`] ??= visual.id;
  return new Map(Object.entries(symbols));
}
