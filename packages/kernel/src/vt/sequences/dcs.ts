import { PROTECTED } from "../../screen/cell-row.ts";
import type { Machine } from "../machine.ts";
import { byId } from "../parser/header.ts";
import { replyDcs } from "../reply.ts";
import { reportCapabilities } from "./capabilities.ts";
import { cursorStyle } from "./display.ts";
import { restorePresentation } from "./presentation.ts";
import { describeRendition } from "./sgr.ts";

/** What DECRQSS can report: the parameters of the sequence that would set each thing as it is now. */
const SETTINGS = new Map<string, (vt: Machine) => string | number>([
  ["m", (vt) => describeRendition(vt.screen.pen)],
  ["r", (vt) => `${vt.top + 1};${vt.bottom}`],
  ["s", (vt) => `${vt.left + 1};${vt.right}`],
  ["t", (vt) => Math.max(24, vt.screen.rows)],
  [" q", cursorStyle],
  ['"q', (vt) => (vt.screen.pen.attributes & PROTECTED ? 1 : 0)],
  ['"p', (vt) => (vt.level === 1 ? 61 : `${60 + vt.level};${vt.eightBitReplies ? 0 : 1}`)],
  ["$|", (vt) => (vt.modes.columns132 ? 132 : 80)],
  ["*|", (vt) => vt.screen.rows],
  ["*x", (vt) => (vt.rectangularExtent ? 2 : 0)],
]);

const HANDLERS = byId<(vt: Machine, data: string, parameter: number) => void>({
  $q: reportSetting,
  $t: restorePresentation,
  "+q": reportCapabilities,
});

export function executeDcs(vt: Machine, id: number, parameter: number, data: string): void {
  HANDLERS.get(id)?.(vt, data, parameter);
}

/** DECRQSS. An unknown request is refused without being echoed. */
function reportSetting(vt: Machine, request: string): void {
  const describe = SETTINGS.get(request);
  replyDcs(vt, describe ? `1$r${describe(vt)}${request}` : "0$r");
}
