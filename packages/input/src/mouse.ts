import { Button1Mask, Button2Mask, Button3Mask } from "@urxvt-ts/api";
import { CSI, type EncodingContext, type InputModes } from "./context.ts";
import { modifierBits, modifiersOf } from "./modifiers.ts";

export interface MouseReport {
  kind: "press" | "release" | "motion";
  /** As X numbers them. For motion, the button held; with 0 it is taken from `state`. */
  button: number;
  state: number;
  /** Cell and pixel in the text window, from 0. */
  col: number;
  row: number;
  x: number;
  y: number;
}

const NO_BUTTON = 3;
const MOTION = 32;
const LAST_BUTTON = 11;
/** The older encodings add this to each number, to keep clear of control characters. */
const OFFSET = 32;
const MAX_BYTE = 0xff;
const MAX_TWO_BYTE_UTF8 = 0x7ff;

/** The report of a mouse event, or undefined if the tracking mode leaves it out. */
export function encodeMouse(report: MouseReport, { modes, masks, encode }: EncodingContext): Uint8Array | undefined {
  const { kind, state } = report;
  const button = report.button || [Button1Mask, Button2Mask, Button3Mask].findIndex((mask) => state & mask) + 1;
  if (!isTracked(modes.mouseTracking, kind, button)) return undefined;

  const modifiers = modes.mouseTracking === "x10" ? 0 : modifierBits(modifiersOf(state, masks)) << 2;
  const extra = modifiers + (kind === "motion" ? MOTION : 0);
  const position = modes.mouseSgrPixels ? [report.x, report.y] : [report.col, report.row];
  const [x, y] = position.map((value) => Math.max(0, value) + 1);
  if (modes.mouseSgr || modes.mouseSgrPixels) {
    return encode(`${CSI}<${buttonCode(button) + extra};${x};${y}${kind === "release" ? "m" : "M"}`);
  }

  const code = OFFSET + extra + (kind === "release" ? NO_BUTTON : buttonCode(button));
  if (modes.mouseUrxvt) return encode(`${CSI}${code};${x};${y}M`);
  // Past the limit the report names the last cell that it can: dropping it could lose a release.
  const limit = modes.mouseUtf8 ? MAX_TWO_BYTE_UTF8 : MAX_BYTE;
  const text = `${CSI}M${String.fromCharCode(code, Math.min(limit, x + OFFSET), Math.min(limit, y + OFFSET))}`;
  return modes.mouseUtf8 ? encode(text) : Buffer.from(text, "latin1");
}

function isTracked(tracking: InputModes["mouseTracking"], kind: MouseReport["kind"], button: number): boolean {
  if (tracking === "off" || button > LAST_BUTTON) return false;
  if (kind === "motion") return tracking === "any" || (tracking === "button" && button !== 0);
  const isWheel = button >= 4 && button <= 7;
  return button !== 0 && (kind === "press" || (tracking !== "x10" && !isWheel));
}

function buttonCode(button: number): number {
  if (button === 0) return NO_BUTTON;
  return button <= 3 ? button - 1 : (button >> 2) * 64 + (button & 3);
}
