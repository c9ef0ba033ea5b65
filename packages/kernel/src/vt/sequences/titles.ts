import type { Machine, SavedTitles } from "../machine.ts";
import type { Params } from "../parser/params.ts";
import { replyOsc, ST, withoutControls } from "../reply.ts";

const MAX_TITLE_LENGTH = 2048;
const MAX_TITLE_STACK = 16;

const SET_IN_HEX = 0;
const REPORT_IN_HEX = 1;
const TITLE_MODES = 4;

type Name = keyof SavedTitles;

/** OSC 0, 1 and 2 and the title stack all choose the same way: both, the icon name, or the title. */
function namesOf(which: number): Name[] {
  return which === 0 ? ["title", "iconName"] : which === 1 ? ["iconName"] : which === 2 ? ["title"] : [];
}

export function setTitles(vt: Machine, which: number, given: string): void {
  const hex = vt.titleModes.has(SET_IN_HEX);
  if (hex && !/^[0-9a-f]*$/i.test(given)) return;
  const text = withoutControls(hex ? Buffer.from(given, "hex").toString() : given).slice(0, MAX_TITLE_LENGTH);
  // Copied, since a slice would keep the whole sequence in memory.
  for (const name of namesOf(which)) vt.host[name] = Buffer.from(text).toString();
}

/** Output chooses the title, so typing it back needs `insecure`. */
export function reportTitle(vt: Machine, name: Name): void {
  const text = vt.insecure ? vt.host[name] : "";
  const shown = vt.titleModes.has(REPORT_IN_HEX) ? Buffer.from(text).toString("hex").toUpperCase() : text;
  replyOsc(vt, (name === "title" ? "l" : "L") + shown, ST);
}

export function pushTitles({ titleStack, host }: Machine, which: number): void {
  const saved: SavedTitles = {};
  for (const name of namesOf(which)) saved[name] = host[name];
  if (titleStack.push(saved) > MAX_TITLE_STACK) titleStack.shift();
}

/** What the top entry lacks is taken from the entries below it. */
export function popTitles({ titleStack, host }: Machine, which: number): void {
  for (const name of namesOf(which)) {
    const text = titleStack.findLast((saved) => name in saved)?.[name];
    if (text !== undefined) host[name] = text;
  }
  titleStack.pop();
}

/** XTSMTITLE and XTRMTITLE. With no parameter, both go back to the defaults. */
export function setTitleModes({ titleModes }: Machine, params: Params, on: boolean): void {
  if (params.length === 1 && params.get(0, -1) < 0) titleModes.clear();
  else for (const mode of params.all()) if (mode < TITLE_MODES) titleModes[on ? "add" : "delete"](mode);
}
