import { charWidth } from "@urxvt-ts/unicode";
import {
  BLINK,
  BOLD,
  CONCEAL,
  CONTINUATION,
  PROTECTED,
  REVERSE,
  SPACE,
  TAB,
  UNDERLINE_MASK,
  UNDERLINE_SINGLE,
} from "../../screen/cell-row.ts";
import { EMPTY, type Line } from "../../screen/line.ts";
import { Pen } from "../../screen/pen.ts";
import type { Machine } from "../machine.ts";
import type { Params } from "../parser/params.ts";
import { replyDcs } from "../reply.ts";

/** Counted from 0, with exclusive ends. It may be empty. */
interface Rectangle {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

const CHANGEABLE = new Map([
  [0, BOLD | UNDERLINE_MASK | BLINK | REVERSE],
  [1, BOLD],
  [4, UNDERLINE_MASK],
  [5, BLINK],
  [7, REVERSE],
  [8, CONCEAL],
]);

/** DECFRA. */
export function fillRectangle(vt: Machine, params: Params): void {
  const code = params.get(0);
  if (code < SPACE || (code >= 0x7f && code < 0xa0) || code > 0xff || charWidth(code) !== 1) return;
  const area = rectangleAt(vt, params, 1);
  const shown = vt.charsets.translate(code);
  for (const line of linesOf(vt, area)) line.fill(area.left, area.right, shown, vt.screen.style);
}

/** DECERA. */
export function eraseRectangle(vt: Machine, params: Params): void {
  const area = rectangleAt(vt, params, 0);
  for (const line of linesOf(vt, area)) line.erase(area.left, area.right, vt.screen.blank);
}

/** DECSERA, which leaves the cells' attributes. */
export function wipeRectangle(vt: Machine, params: Params): void {
  const area = rectangleAt(vt, params, 0);
  for (const line of linesOf(vt, area)) {
    for (let col = area.left; col < Math.min(area.right, line.extent); col++) {
      const style = line.styles[col];
      if ((vt.screen.tables.attributesOf(style) & PROTECTED) === 0) line.erase(col, col + 1, style);
    }
  }
}

/** DECCRA. */
export function copyRectangle(vt: Machine, params: Params): void {
  const { grid } = vt.screen;
  const page = pageOf(vt);
  const source = rectangleAt(vt, params, 0);
  const target = rectangleAt(vt, params, 5);
  const right = Math.min(source.right, source.left + page.right - target.left);
  const height = Math.min(source.bottom - source.top, page.bottom - target.top);
  for (let done = 0; done < height; done++) {
    // Overlapping rows are read before they are written.
    const offset = target.top > source.top ? height - 1 - done : done;
    grid.line(target.top + offset).copy(target.left, grid.line(source.top + offset), source.left, right);
  }
}

/** DECCARA. */
export function changeAttributes(vt: Machine, params: Params): void {
  const codes = params.all().slice(4);
  restyle(vt, params, (attributes) =>
    codes.reduce((result, code) => {
      const turnsOff = code === 0 || code > 21;
      const bits = code === 20 || code === 21 ? 0 : (CHANGEABLE.get(code === 22 ? 1 : code % 20) ?? 0);
      if (code >= 30) return result;
      return turnsOff ? result & ~bits : turnOn(result, bits);
    }, attributes),
  );
}

/** DECRARA. */
export function reverseAttributes(vt: Machine, params: Params): void {
  const codes = params.all().slice(4);
  restyle(vt, params, (attributes) =>
    codes.reduce((result, code) => {
      const bits = CHANGEABLE.get(code) ?? 0;
      const underline = bits & UNDERLINE_MASK && result & UNDERLINE_MASK ? result & UNDERLINE_MASK : UNDERLINE_SINGLE;
      return result ^ (bits & (~UNDERLINE_MASK | underline));
    }, attributes),
  );
}

/** DECRQCRA, with the sum that xterm 379 makes by default. It reveals the screen, cell by cell. */
export function reportChecksum(vt: Machine, params: Params): void {
  if (!vt.insecure) return;
  const { tables } = vt.screen;
  const area = rectangleAt(vt, params, 2);
  let sum = 0;
  let first = true;
  for (const line of linesOf(vt, area)) {
    for (let col = area.left; col < area.right; col++) {
      const attributes = tables.attributesOf(line.styleAt(col));
      const empty = line.codeAt(col) === EMPTY || line.codeAt(line.startOf(col)) === TAB;
      const code = line.codeAt(col) === CONTINUATION ? 0xff : tables.baseOf(line.codeAt(col)) & 0xff;
      const weight = attributeWeight(attributes);
      if (first || !empty || weight > 0) sum += (empty || attributes & CONCEAL ? SPACE : code) + weight;
      first = false;
    }
  }
  replyDcs(vt, `${params.get(0)}!~${(-sum & 0xffff).toString(16).toUpperCase().padStart(4, "0")}`);
}

function attributeWeight(attributes: number): number {
  const weights = [UNDERLINE_MASK, REVERSE, BLINK, BOLD].map((bit, index) => (attributes & bit ? 0x10 << index : 0));
  return weights.reduce((sum, weight) => sum + weight);
}

function turnOn(attributes: number, bits: number): number {
  return bits === UNDERLINE_MASK ? (attributes & ~bits) | UNDERLINE_SINGLE : attributes | bits;
}

function restyle(vt: Machine, params: Params, change: (attributes: number) => number): void {
  const { screen, rectangularExtent } = vt;
  const area = rectangleAt(vt, params, 0);
  const lines = linesOf(vt, area);
  const page = pageOf(vt);
  const pen = new Pen();
  screen.collectGarbage();
  lines.forEach((line, index) => {
    const start = rectangularExtent || index === 0 ? area.left : page.left;
    const end = rectangularExtent || index === lines.length - 1 ? area.right : page.right;
    line.extend(end);
    for (let col = start; col < end; ) {
      const old = line.styles[col];
      pen.attributes = change(screen.tables.unpackStyle(old, pen).attributes);
      const style = screen.tables.styleOf(pen);
      while (col < end && line.styles[col] === old) line.styles[col++] = style;
    }
    line.styled = true;
    line.dirty = true;
  });
}

/** What coordinates count from and are confined to. */
function pageOf(vt: Machine): Rectangle {
  return vt.modes.origin ? vt : { top: 0, left: 0, bottom: vt.screen.rows, right: vt.screen.cols };
}

/** Reads four parameters as a rectangle. */
function rectangleAt(vt: Machine, params: Params, at: number): Rectangle {
  const { top, left, bottom, right } = pageOf(vt);
  return {
    top: top + params.positive(at) - 1,
    left: left + params.positive(at + 1) - 1,
    bottom: Math.min(top + params.positive(at + 2, bottom), bottom),
    right: Math.min(left + params.positive(at + 3, right), right),
  };
}

function linesOf({ screen }: Machine, { top, left, bottom, right }: Rectangle): Line[] {
  return Array.from({ length: left < right ? bottom - top : 0 }, (_, row) => screen.grid.line(top + row));
}
