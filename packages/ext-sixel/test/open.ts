import { openTerminal } from "@urxvt-ts/testing";
import { urxvt as manifest } from "../package.json";
import sixel from "../src/index.ts";

/** Cells are 10 by 20 pixels. */
export const open = () => openTerminal({ cols: 20, rows: 6, extensions: { sixel: { default: sixel, manifest } } });

export const dcs = (body, params = "") => `\x1bP${params}q${body}\x1b\\`;
