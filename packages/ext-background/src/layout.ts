export type Pair = readonly [x: number, y: number];

/** How an image is placed. Scale and alignment are in percent of the area; a scale of 0 keeps the image's size. */
export interface Layout {
  readonly scale: Pair;
  readonly align: Pair;
  readonly tile?: boolean;
  readonly keepAspect?: boolean;
  /** The image's corner stays at that of the root window. */
  readonly rootAlign?: boolean;
  /** The pixel of the image that lies at the text area's corner. */
  readonly offset?: Pair;
}

export interface Placement {
  readonly size: Pair;
  readonly position: Pair;
}

export const DEFAULT_LAYOUT: Layout = { scale: [100, 100], align: [50, 50] };
const TILED: Layout = { scale: [0, 0], align: [0, 0], tile: true };

const STYLES = new Map<string, Layout>([
  ["style=tiled", TILED],
  ["style=root-tiled", { ...TILED, rootAlign: true }],
  ["style=stretched", DEFAULT_LAYOUT],
  ["style=aspect-stretched", { ...DEFAULT_LAYOUT, keepAspect: true }],
  ["style=centered", { ...DEFAULT_LAYOUT, scale: [0, 0] }],
]);
const OPERATIONS = new Map<string, Partial<Layout>>([
  ["op=tile", { tile: true }],
  ["op=keep-aspect", { keepAspect: true }],
  ["op=root-align", { rootAlign: true }],
]);
const GEOMETRY = /^(\d{1,9})?(?:x(\d{1,9}))?([+-]\d{1,9})?([+-]\d{1,9})?$/;
const OFFSET = /^=\+?(-?\d{1,9})\+?(-?\d{1,9})$/;

const MAX_SCALE = 1000;
const MAX_SIDE = 16384;
const MAX_SCALED_PIXELS = 1 << 24;

/** Reads `OP:OP...`. A style outranks the rest. */
export function parseLayout(text: string, onUnknown: (operation: string) => void): Layout {
  let layout = DEFAULT_LAYOUT;
  let style: Layout | undefined;
  for (const operation of text
    .toLowerCase()
    .split(/[:;]/, 32)
    .map((each) => each.trim())) {
    const offset = OFFSET.exec(operation);
    const geometry = GEOMETRY.exec(operation);
    if (STYLES.has(operation)) style = STYLES.get(operation);
    else if (OPERATIONS.has(operation)) layout = { ...layout, ...OPERATIONS.get(operation) };
    else if (offset) style = { ...TILED, offset: [Number(offset[1]), Number(offset[2])] };
    else if (geometry) layout = withGeometry(layout, geometry);
    else onUnknown(operation);
  }
  return style ?? layout;
}

function withGeometry(layout: Layout, [, width, height, x, y]: RegExpExecArray): Layout {
  const scale = (text: string): number => Math.min(MAX_SCALE, Number(text));
  const align = (text: string): number => Math.max(-100, Math.min(200, Number(text)));
  return {
    ...layout,
    scale: width || height ? [scale(width ?? height), scale(height ?? width)] : layout.scale,
    align: x ? [align(x), align(y ?? x)] : layout.align,
  };
}

export function describeLayout({ scale, align }: Layout): string {
  return `[${scale.join("x")}${align.map((value) => (value < 0 ? value : `+${value}`)).join("")}]`;
}

/** `corner` and `textCorner` are those of the area and of the text, on the root window. */
export function place(layout: Layout, image: Pair, area: Pair, corner: Pair, textCorner: Pair): Placement {
  const both = (value: (axis: 0 | 1) => number): Pair => [value(0), value(1)];
  let factors = both((axis) => (layout.scale[axis] ? (area[axis] * layout.scale[axis]) / 100 / image[axis] : 1));
  if (layout.keepAspect) factors = [Math.min(...factors), Math.min(...factors)];
  const pixels = image[0] * image[1];
  const shrink = Math.min(1, Math.sqrt(Math.max(pixels, MAX_SCALED_PIXELS) / (pixels * factors[0] * factors[1])));
  const size = both((axis) => Math.max(1, Math.min(MAX_SIDE, Math.round(image[axis] * factors[axis] * shrink))));
  const position = both((axis) => {
    if (layout.offset) return textCorner[axis] - corner[axis] - layout.offset[axis];
    return layout.rootAlign ? -corner[axis] : Math.round(((area[axis] - size[axis]) * layout.align[axis]) / 100);
  });
  return { size, position };
}
