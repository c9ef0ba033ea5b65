import type { AttributeIds } from "./messages.ts";
import { longs, padded, shorts } from "./wire.ts";

const Preedit = { area: 0x1, callbacks: 0x2, position: 0x4, nothing: 0x8, none: 0x10 } as const;
const Status = { area: 0x100, nothing: 0x400, none: 0x800 } as const;

/** The input styles that serve each `preeditType`, best first. */
const STYLES = new Map<string, number[]>([
  ["overthespot", [Preedit.position | Status.nothing, Preedit.position | Status.none, Preedit.position | Status.area]],
  ["offthespot", [Preedit.area | Status.area, Preedit.area | Status.nothing, Preedit.area | Status.none]],
  ["root", [Preedit.nothing | Status.nothing, Preedit.nothing | Status.none]],
  ["onthespot", [Preedit.callbacks | Status.nothing, Preedit.callbacks | Status.none]],
  ["none", [Preedit.none | Status.none]],
]);
const FALLBACK_TYPES = ["overthespot", "offthespot", "root", "none"];
const MAX_FONT_NAME = 4096;

/** What the input method needs to know to draw in the text window. Sizes are in pixels. */
export interface Site {
  window: number;
  width: number;
  height: number;
  lineHeight: number;
  /** Where the text at the cursor would start, on its baseline. */
  spot: [x: number, y: number];
  foreground: number;
  background: number;
  fontSet: string;
}

/** The first style of the comma-separated `preeditType` that the server offers, else one that needs no extension. */
export function chooseStyle(preeditType: string, offered: readonly number[]): number | undefined {
  return [...preeditType.toLowerCase().split(","), ...FALLBACK_TYPES]
    .flatMap((name) => STYLES.get(name.trim()) ?? [])
    .find((style) => offered.includes(style));
}

type Attributes = Record<string, Buffer | false | undefined>;

/** The attributes of a new input context, or only those that follow the cursor and the window's size. */
export function encodeAttributes(ids: AttributeIds, style: number, site: Site, which: "all" | "placement"): Buffer {
  const encode = (attributes: Attributes) =>
    Buffer.concat(
      Object.entries(attributes).flatMap(([name, value]) => {
        const id = ids.get(name);
        return id === undefined || !value || value.length === 0 ? [] : padded(shorts(id, value.length), value);
      }),
    );
  const { window, width, height, lineHeight } = site;
  const font = Buffer.from(site.fontSet.slice(0, MAX_FONT_NAME), "latin1");
  const looks = which === "all" && {
    foreground: longs(site.foreground),
    background: longs(site.background),
    fontSet: Buffer.concat([shorts(font.length), font]),
    lineSpace: longs(lineHeight),
  };
  // Off the spot, the status and the preedit text share the last row.
  const statusWidth = style & Status.area ? Math.min(width >> 2, 5 * lineHeight) : 0;
  const lastRow = (x: number, span: number) => shorts(x, height - lineHeight, span, lineHeight);
  const preedit =
    style & Preedit.position
      ? { spotLocation: shorts(...site.spot), area: shorts(0, 0, width, height) }
      : style & Preedit.area && { area: lastRow(statusWidth, width - statusWidth) };
  return encode({
    ...(which === "all" && { inputStyle: longs(style), clientWindow: longs(window), focusWindow: longs(window) }),
    preeditAttributes: preedit !== 0 && encode({ ...preedit, ...looks }),
    statusAttributes: statusWidth > 0 && encode({ area: lastRow(0, statusWidth), ...looks }),
  });
}
