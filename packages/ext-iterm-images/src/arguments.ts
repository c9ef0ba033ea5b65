export interface Room {
  /** The text area and a cell, in pixels. */
  width: number;
  height: number;
  fwidth: number;
  fheight: number;
}

/** What the `key=value;...` list before a file's bytes asks for. Sizes are pixels. */
export interface Request {
  inline: boolean;
  width: number | undefined;
  height: number | undefined;
  keepsShape: boolean;
  movesCursor: boolean;
}

const MAX_LENGTH = 32767;

export function parseArguments(list: string, room: Room): Request {
  const values = new Map(list.split(";").map((pair) => pair.split("=", 2) as [string, string | undefined]));
  return {
    inline: values.get("inline") === "1",
    width: toPixels(values.get("width"), room.fwidth, room.width),
    height: toPixels(values.get("height"), room.fheight, room.height),
    keepsShape: values.get("preserveAspectRatio") !== "0",
    movesCursor: values.get("doNotMoveCursor") !== "1",
  };
}

/** Undefined for `auto`, and for what makes no sense. */
function toPixels(length: string | undefined, cell: number, whole: number): number | undefined {
  const [, number, unit] = /^(\d+(?:\.\d+)?)(px|%)?$/.exec(length ?? "") ?? [];
  const pixels = Math.round(Number(number) * (unit === "px" ? 1 : unit === "%" ? whole / 100 : cell));
  return pixels > 0 ? Math.min(pixels, MAX_LENGTH) : undefined;
}

/** A picture with no size of its own choosing shrinks to the `room` that is left in its row. */
export function shownSize(request: Request, natural: { width: number; height: number }, room: number) {
  const { width, height, keepsShape } = request;
  if (width && height && !keepsShape) return { width, height };
  const factors = [width && width / natural.width, height && height / natural.height].filter(
    (each) => each !== undefined,
  );
  const factor = Math.min(...(factors.length > 0 ? factors : [1, room / natural.width]));
  return {
    width: Math.max(1, Math.round(natural.width * factor)),
    height: Math.max(1, Math.round(natural.height * factor)),
  };
}
