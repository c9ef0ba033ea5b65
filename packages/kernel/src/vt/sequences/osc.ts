import type { SelectionName } from "../../display/index.ts";
import type { PromptMark } from "../../screen/line.ts";
import type { Screen } from "../../screen/screen.ts";
import type { Machine } from "../machine.ts";
import { replyOsc, withoutControls } from "../reply.ts";
import {
  changeNamedColors,
  changeNumberedColors,
  NAMED_SLOTS,
  resetNamedColor,
  resetNumberedColors,
} from "./colors.ts";
import { changePointer } from "./pointer.ts";
import { redrawPrompt } from "./redraw.ts";
import { executeRxvtOsc } from "./rxvt-osc.ts";
import { setTitles } from "./titles.ts";

const MAX_DIRECTORY_URL = 16384;

const MARKS = new Map<string, PromptMark["kind"]>([
  ["A", "prompt"],
  ["B", "command"],
  ["C", "output"],
  ["D", "end"],
]);

const SELECTIONS = new Map<string, SelectionName>([
  ["c", "clipboard"],
  ["p", "primary"],
  ["q", "secondary"],
  ["s", "primary"],
]);

export function executeOsc(vt: Machine, text: string, terminator: string): void {
  const start = /^(\d{1,9})(?:;|$)/.exec(text);
  if (!start) return;
  const code = Number(start[1]);
  const payload = text.slice(start[0].length);
  if (vt.host.osc(code, payload, terminator)) return;
  if (code <= 2) setTitles(vt, code, payload);
  else if (code === 4 || code === 5) changeNumberedColors(vt, code, payload, terminator);
  else if (code === 104 || code === 105) resetNumberedColors(vt, code, payload);
  else if ((code >= 10 && code < 20) || NAMED_SLOTS.has(code)) changeNamedColors(vt, code, payload, terminator);
  else if (code >= 110 && code < 120) resetNamedColor(vt, code);
  else if (code === 7) setWorkingDirectory(vt, payload);
  else if (code === 8) setLink(vt, payload);
  else if (code === 22) changePointer(vt, payload, terminator);
  else if (code === 52) accessSelection(vt, payload, terminator);
  else if (code === 133) markPrompt(vt, payload);
  else executeRxvtOsc(vt, code, payload, terminator);
}

function splitOnce(text: string): [string, string | undefined] {
  const at = text.indexOf(";");
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)];
}

/** OSC 7 holds a `file://HOST/PATH` URL. */
function setWorkingDirectory(vt: Machine, url: string): void {
  if (url === "") vt.workingDirectory = undefined;
  const [, host, path] = (url.length <= MAX_DIRECTORY_URL && /^file:\/\/([^/]*)(\/.*)$/.exec(url)) || [];
  if (path === undefined) return;
  const unescaped = (run: string) => Buffer.from(run.replaceAll("%", ""), "hex").toString();
  vt.workingDirectory = withoutControls(path.replace(/(?:%[0-9a-f]{2})+/gi, unescaped));
  vt.workingHost = withoutControls(host);
  vt.host.directoryReported?.();
}

/** OSC 8. An empty URI ends the link. */
function setLink({ screen }: Machine, payload: string): void {
  screen.pen.link = linkNamed(screen.links, payload) ?? screen.pen.link;
  screen.applyPen();
}

/** The number for a payload of OSC 8. Undefined if it is malformed. */
export function linkNamed(links: Screen["links"], payload: string): number | undefined {
  const [options, uri] = splitOnce(payload);
  if (uri === undefined) return undefined;
  const id = /(?:^|:)id=([^:]*)/.exec(options)?.[1] ?? "";
  return links.add({ uri: withoutControls(uri), id });
}

/** OSC 52. Naming no selection means the clipboard, as tmux expects. */
function accessSelection(vt: Machine, payload: string, terminator: string): void {
  const [given, data] = splitOnce(payload);
  if (data === undefined || !/^[cpqs0-7]{0,12}$/.test(given)) return;
  const names = new Set([...(given || "c")].flatMap((letter) => SELECTIONS.get(letter) ?? []));
  if (data === "?") {
    if (!vt.insecure) return;
    const text = [...names].map((name) => vt.host.selectionText(name)).find((found) => found !== undefined);
    replyOsc(vt, `52;${given || "s0"};${Buffer.from(text ?? "").toString("base64")}`, terminator);
  } else if (!/[^A-Za-z0-9+/=]/.test(data)) {
    const text = Buffer.from(data, "base64").toString();
    for (const name of names) vt.host.setSelection(name, text);
  }
}

/** OSC 133. */
function markPrompt(vt: Machine, payload: string): void {
  const { screen, host, oldLayout } = vt;
  const [letter, detail = ""] = payload.split(";", 2);
  const kind = MARKS.get(letter);
  if (!kind) return;
  if (kind === "prompt" && oldLayout) redrawPrompt(vt, oldLayout);
  else vt.oldLayout = undefined;
  const status = kind === "end" && /^-?\d{1,9}$/.test(detail) && { status: Number(detail) };
  const mark = { kind, col: screen.cursorCol + Number(screen.pendingWrap), ...status };
  screen.cursorLine.addMark(mark);
  host.marked?.({ ...mark }, screen.cursorRow);
}
