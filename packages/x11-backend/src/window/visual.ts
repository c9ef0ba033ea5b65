import type { Settings } from "@urxvt-ts/kernel";
import type { Connection } from "../connection/connection.ts";

const TRUE_COLOR = 4;

export interface WindowVisual {
  id: number;
  depth: number;
  redMask: number;
  greenMask: number;
  blueMask: number;
  colormap: number;
  trueColor: boolean;
}

/** The visual that `visual` or `depth` asks for. Other than the screen's, it comes with a colormap: see `freeVisual`. */
export function chooseVisual(x: Connection, settings: Settings, warn: (message: string) => void): WindowVisual {
  const { screen } = x;
  const id = settings.number("visual");
  const wantedDepth = settings.number("depth");
  const all = id || wantedDepth ? x.visuals() : [];
  let found = all.find(({ visual }) => visual.vid === id);
  if (id && !found) warn(`visual: the screen has no visual 0x${id.toString(16)}; ignoring it`);
  if (!found && wantedDepth && wantedDepth !== screen.root_depth) {
    found = all.find(({ visual, depth }) => depth === wantedDepth && visual.class === TRUE_COLOR);
    if (!found) warn(`depth: the screen has no visual of depth ${wantedDepth}; using ${screen.root_depth}`);
  }
  const { visual, depth } = found ?? {
    visual: screen.depths[screen.root_depth][screen.root_visual],
    depth: screen.root_depth,
  };

  let colormap = screen.default_colormap;
  if (visual.vid !== screen.root_visual) {
    colormap = x.ids.allocate();
    x.core.CreateColormap(colormap, screen.root, visual.vid, 0);
  }
  const masks = { redMask: visual.red_mask, greenMask: visual.green_mask, blueMask: visual.blue_mask };
  return { id: visual.vid, depth, colormap, trueColor: visual.class === TRUE_COLOR, ...masks };
}

export function freeVisual(x: Connection, { colormap }: WindowVisual): void {
  if (colormap === x.screen.default_colormap) return;
  x.core.FreeColormap(colormap);
  x.ids.free(colormap);
}
