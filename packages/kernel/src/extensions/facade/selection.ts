import type { Coordinates, SelectionCalls } from "@urxvt-ts/api";
import type { SelectionName } from "../../display/index.ts";
import type { SelectionPoint } from "../../terminal/selection/selection.ts";
import { type Calls, type Context, type Facade, integer, ownerOf, terminalForRequests, terminalOf } from "./context.ts";

export type Uses = Context<"selection" | "buffers" | "frames">;

const NUMBERED: readonly SelectionName[] = ["primary", "secondary", "clipboard"];

export const selectionCalls: Calls<SelectionCalls, Uses> = {
  selection_mark: pointAccessor("mark"),
  selection_beg: pointAccessor("beg"),
  selection_end: pointAccessor("end"),
  selection_screen(number) {
    const { selection, frames } = terminalOf(this);
    const previous = selection.screenNumber;
    if (number === undefined) return previous;
    selection.screenNumber = number ? 1 : 0;
    frames.invalidate();
    return previous;
  },
  selection_make(time, rectangular) {
    terminalForRequests(this).selection.make(time, Boolean(rectangular));
  },
  selection(text, clipboard) {
    const { buffers } = terminalOf(this);
    const previous = buffers.text(nameOf(clipboard));
    if (text !== undefined) buffers.setText(nameOf(clipboard), String(text));
    return previous;
  },
  selection_grab(time, clipboard) {
    return terminalForRequests(this).buffers.claim(nameOf(clipboard), time);
  },
  selection_clear(clipboard) {
    terminalForRequests(this).buffers.giveUp(nameOf(clipboard));
  },
  selection_request(time, which = 1) {
    terminalForRequests(this).buffers.paste(numbered(which), time);
  },
  selection_read(time, which, callback) {
    terminalForRequests(this).window.requestSelection(
      numbered(which),
      time,
      ownerOf(this).wrap("selection_read", callback),
    );
  },
};

function pointAccessor(point: SelectionPoint) {
  return function (this: unknown, row?: number, col?: number): Coordinates {
    const { selection } = terminalOf(this as Facade<Uses>);
    const previous = selection.get(point);
    if (row !== undefined) selection.set(point, { row: integer(row, "the row"), col: integer(col ?? 0, "the column") });
    return [previous.row, previous.col];
  };
}

function nameOf(clipboard: boolean | undefined): SelectionName {
  return clipboard ? "clipboard" : "primary";
}

function numbered(which: number): SelectionName {
  const name = NUMBERED[which - 1];
  if (!name) throw new RangeError(`there is no selection ${which}: 1 is PRIMARY, 2 SECONDARY and 3 CLIPBOARD`);
  return name;
}
