/** Takes (x, y) to (xx x + xy y + dx, yx x + yy y + dy). In OpenType's order. */
export type Affine = readonly [xx: number, yx: number, xy: number, yy: number, dx: number, dy: number];

/** `inner` first, and then `outer`. */
export function composed([a, b, c, d, e, f]: Affine, [xx, yx, xy, yy, dx, dy]: Affine): Affine {
  return [a * xx + c * yx, b * xx + d * yx, a * xy + c * yy, b * xy + d * yy, a * dx + c * dy + e, b * dx + d * dy + f];
}

export function inverse([xx, yx, xy, yy, dx, dy]: Affine): Affine {
  const det = xx * yy - xy * yx;
  return [yy / det, -yx / det, -xy / det, xx / det, (xy * dy - yy * dx) / det, (yx * dx - xx * dy) / det];
}

export const translation = (dx: number, dy: number): Affine => [1, 0, 0, 1, dx, dy];
