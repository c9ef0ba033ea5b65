import type { Machine } from "../machine.ts";
import { replyOsc, withoutControls } from "../reply.ts";
import { RXVT_VERSION } from "./reports.ts";

const MAX_RXVT_PAYLOAD = 4096;
const MAX_PROPERTY_NAMES = 64;

const FONT_SETTINGS = new Map<number, "font" | "boldFont" | "italicFont" | "boldItalicFont">([
  [50, "font"],
  [710, "font"],
  [711, "boldFont"],
  [712, "italicFont"],
  [713, "boldItalicFont"],
]);

/** The OSCs that are rxvt's own, apart from its colours. Queries that would echo text answer empty without `insecure`. */
export function executeRxvtOsc(vt: Machine, code: number, given: string, terminator: string): void {
  if (given.length > MAX_RXVT_PAYLOAD) return;
  const { host } = vt;
  const payload = withoutControls(given);
  const query = payload === "?";
  const answer = (value: string) => replyOsc(vt, `${code};${value}`, terminator);
  const reveal = (value: () => string | undefined) => answer((vt.insecure && value()) || "");
  const font = FONT_SETTINGS.get(code);
  if (font) {
    if (query) reveal(() => host.settings.text(font));
    else if (payload !== "" || font !== "font") host.settings.set(font, payload);
  } else if (code === 3) {
    if (payload.startsWith("?")) reveal(() => host.window.textProperty(payload.slice(1)));
    else setProperty(vt, payload);
  } else if (code === 701) {
    if (query) reveal(() => host.locale);
    else if (/^[\w.@-]{1,64}$/.test(payload)) host.locale = payload;
  } else if (code === 702 && query) {
    const [major, minor] = RXVT_VERSION.split(".");
    answer(`rxvt-unicode;${host.settings.text("name") ?? "urxvt"};${major[0]};${minor[0]}`);
  } else if (code === 776 && query) {
    const { cellWidth, cellHeight, ascent } = host.window.geometry;
    answer(`${cellWidth};${cellHeight};${ascent}`);
  } else if ((code === 720 || code === 721) && /^\d{1,9}$/.test(payload)) {
    const lines = Number(payload);
    if (lines === 0) vt.screen.clearHistory();
    else host.scrollView(code === 720 ? -lines : lines);
  }
}

/** `NAME=VALUE` sets a property of the window, and `NAME` deletes it. */
function setProperty({ host, propertyNames }: Machine, payload: string): void {
  const [, name, value] = /^([^=]{1,128})(?:=(.*))?$/.exec(payload) ?? [];
  // A session manager would run WM_COMMAND.
  if (!name || name === "WM_COMMAND") return;
  // The X server keeps every name for good.
  if (propertyNames.size < MAX_PROPERTY_NAMES) propertyNames.add(name);
  if (propertyNames.has(name)) host.window.setTextProperty(name, value);
}
