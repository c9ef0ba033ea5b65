import type { ServerResources } from "@urxvt-ts/kernel";
import type { Connection } from "./connection/connection.ts";
import { parseDisplayName } from "./connection/display-name.ts";

type ServerDescription = ReturnType<NonNullable<ServerResources["describe"]>>;

/** The facts from which xrdb's symbols, such as `WIDTH`, are made. */
export function describeServer(x: Connection, displayName: string): ServerDescription {
  const { host, number } = parseDisplayName(displayName);
  const { setup, screen } = x;
  return {
    host,
    displayNumber: number,
    vendor: setup.vendor,
    release: setup.release,
    screenCount: setup.screen.length,
    screenNumber: x.screenNumber,
    width: screen.pixel_width,
    height: screen.pixel_height,
    widthInMillimetres: screen.mm_width,
    heightInMillimetres: screen.mm_height,
    bitsPerRgb: screen.depths[screen.root_depth][screen.root_visual].bits_per_rgb ?? 8,
    rootVisual: screen.root_visual,
    visuals: x.visuals().map(({ depth, visual }) => ({ id: visual.vid, class: visual.class, depth })),
    extensions: x.call("ListExtensions") ?? [],
  };
}
