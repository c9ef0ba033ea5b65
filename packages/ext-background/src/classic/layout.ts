type Pair = readonly [x: number, y: number];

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

const MAX_OPERATIONS = 32;
const MAX_SCALE = 1000;
const MAX_ALIGN = 1000;

/** Applies `OP:OP...` to a layout. A style replaces all that came before it. */
export function parseLayout(text: string, earlier: Layout, onUnknown: (operation: string) => void): Layout {
  let layout: Layout = { ...earlier, offset: undefined };
  for (const part of text.toLowerCase().split(/[:;]/, MAX_OPERATIONS)) {
    const operation = part.trim();
    const style = STYLES.get(operation);
    const offset = OFFSET.exec(operation);
    const geometry = GEOMETRY.exec(operation);
    if (style) layout = style;
    else if (OPERATIONS.has(operation)) layout = { ...layout, ...OPERATIONS.get(operation) };
    else if (offset) layout = { ...TILED, offset: [Number(offset[1]), Number(offset[2])] };
    else if (geometry) layout = withGeometry(layout, geometry);
    else onUnknown(operation);
  }
  return layout;
}

function withGeometry(layout: Layout, [, width, height, x, y]: RegExpExecArray): Layout {
  const scale = (text: string): number => Math.min(MAX_SCALE, Number(text));
  const align = (text: string): number => Math.max(-MAX_ALIGN, Math.min(MAX_ALIGN, Number(text)));
  return {
    ...layout,
    scale: width || height ? [scale(width ?? height), scale(height ?? width)] : layout.scale,
    align: x ? [align(x), align(y ?? x)] : layout.align,
  };
}

/**
 * ranger ends a preview with `+1000+1000`, to push it out of sight. Alignment is a share of the spare room, so taken at
 * its word that would leave a picture which nearly fills the window.
 */
export const isPushedAway = ({ align, keepAspect, tile }: Layout): boolean =>
  Boolean(keepAspect) && !tile && align.every((share) => share === MAX_ALIGN);

export function describeLayout({ scale, align }: Layout): string {
  return `[${scale.join("x")}${align.map((value) => (value < 0 ? value : `+${value}`)).join("")}]`;
}
