import type { Machine } from "../machine.ts";
import type { Params } from "../parser/params.ts";
import { replyCsi, replyDcs, withoutControls } from "../reply.ts";
import { cursorPosition } from "./cursor.ts";
import { reportScheme } from "./notices.ts";

/** The release of rxvt-unicode whose behaviour programs may count on. */
export const RXVT_VERSION = "9.30";
const PRODUCT = `urxvt-ts(${RXVT_VERSION})`;

/** DECDSR's answers about hardware that is not there: printer, user keys, keyboard, locator, macros, sessions. */
const DEVICE_STATUS = new Map([
  [15, "?13n"],
  [25, "?20n"],
  [26, "?27;1;0;0n"],
  [53, "?53n"],
  [55, "?53n"],
  [56, "?57;0n"],
  [62, "0000*{"],
  [75, "?70n"],
  [85, "?83n"],
]);

const VT420_ATTRIBUTES = [1, 2, 6, 9, 15, 16, 17, 18, 21, 22, 28];

/**
 * DA and DECID: rxvt's answer, or after DECSCL the one that xterm gives as a VT420. A VT100's answer has no list of
 * attributes, so with added ones it is a VT220's.
 */
export function reportAttributes(vt: Machine): void {
  const added = vt.host.claims?.attributes() ?? [];
  const [model, own] =
    vt.levelChosen && vt.level > 1 ? [64, VT420_ATTRIBUTES] : added.length > 0 ? [62, [22]] : [1, [2]];
  replyCsi(vt, `?${[model, ...new Set([...own, ...added].sort((a, b) => a - b))].join(";")}c`);
}

/** DA2, likewise. */
export function reportSecondaryAttributes(vt: Machine): void {
  replyCsi(vt, vt.levelChosen ? ">41;379;0c" : ">85;95;0c");
}

/** XTVERSION. */
export function reportVersion(vt: Machine): void {
  replyDcs(vt, `>|${PRODUCT}`);
}

/** DSR. */
export function reportStatus(vt: Machine, request: number): void {
  if (request === 5) replyCsi(vt, "0n");
  else if (request === 6) replyCsi(vt, `${positionText(vt)}R`);
  else if (request === 7 && vt.insecure) vt.host.reply(withoutControls(vt.host.displayName));
  else if (request === 8) vt.host.title = PRODUCT;
}

/** DECDSR. */
export function reportDeviceStatus(vt: Machine, params: Params): void {
  const request = params.get(0);
  const fixed = DEVICE_STATUS.get(request);
  if (fixed) replyCsi(vt, fixed);
  else if (request === 6) replyCsi(vt, `?${positionText(vt)}${vt.level >= 4 ? ";1" : ""}R`);
  else if (request === 996) reportScheme(vt);
  else if (request === 63) replyDcs(vt, `${params.get(1)}!~0000`);
}

/** DECREQTPARM, which only a VT100 answers. */
export function reportLineParameters(vt: Machine, request: number): void {
  if (request <= 1 && (!vt.levelChosen || vt.level === 1)) replyCsi(vt, `${request + 2};1;1;128;128;1;0x`);
}

function positionText(vt: Machine): string {
  const { row, col } = cursorPosition(vt);
  return `${row + 1};${col + 1}`;
}
