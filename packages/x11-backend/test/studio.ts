import { CellRow, type Frame, Palette, settingsFromFlags } from "@urxvt-ts/kernel";
import { Picture, type RigOptions } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { onTestFinished } from "vitest";
import { Connection } from "../src/connection/connection.ts";
import { PaintDisplay } from "../src/paint/paint-display.ts";
import { WindowPainter } from "../src/paint/window-painter.ts";
import { ImageFormat, Opcode, pair, REPLY_DATA } from "../src/paint/wire.ts";
import { chooseVisual } from "../src/window/visual.ts";
import { createWindows, destroyWindows } from "../src/window/window-tree.ts";

export function blankFrame(cols: number, rows: number): Frame {
  return {
    rows: Array.from({ length: rows }, () => new CellRow(cols)),
    damaged: new Uint8Array(rows).fill(1),
    cursor: { row: 0, col: 0, shape: "block", visible: false },
    focused: true,
    reversed: false,
    blinkHidden: false,
    historyRows: 0,
    scrolledBack: 0,
  };
}

/** A connection that ends with the test. `errors` collects what the server refuses. */
export async function connect(displayName: string, env = {}) {
  const errors: unknown[] = [];
  const note = (error: unknown) => errors.push(error);
  const x = await Connection.open(displayName, env, { lost() {}, fault: note, refused: note });
  onTestFinished(() => x.close());
  return { x, errors, note };
}

/** Painters on a real server, with no terminal behind them. Warnings count as errors. */
export async function openStudio(options?: RigOptions) {
  const rig = await testRig(options);
  const { x, errors, note } = await connect(rig.display);
  const display = new PaintDisplay(x);
  onTestFinished(() => display.dispose());

  function easel(cols: number, rows: number, flags: string[] = [], top = 0) {
    const settings = settingsFromFlags(["-fn", "xft:DejaVu Sans Mono:pixelsize=14", ...flags]);
    const palette = new Palette(settings, () => undefined, note);
    const visual = chooseVisual(x, settings, note);
    const listener = { needsFrame() {}, frameShown() {}, cellChanged() {} };
    const painter = new WindowPainter(display, { settings, palette, visual, listener, warn: note });
    const size = { width: cols * painter.cell.width, height: rows * painter.cell.height };
    const tree = createWindows(x, x.screen.root, { x: 0, y: top, ...size } as never, visual);
    x.core.ConfigureWindow(tree.text, size);
    painter.attach(tree.top, tree.text);
    painter.resize({ ...size, textX: 0, textY: 0, cols, rows });
    x.core.MapWindow(tree.top);
    return {
      painter,
      picture() {
        const area = pair(size.width, size.height);
        const reply = display.wire.ask(Opcode.GetImage, ImageFormat.pixels, tree.text, 0, area, -1);
        return Picture.fromImage(size.width, size.height, visual.depth, reply?.subarray(REPLY_DATA) ?? Buffer.alloc(0));
      },
      close() {
        painter.dispose();
        destroyWindows(x, tree);
      },
    };
  }

  /** The picture of one row of narrow characters. */
  function show(text: string, flags: string[] = [], attributes = 0) {
    const codes = Array.from(text, (character) => character.codePointAt(0) ?? 0);
    const { painter, picture, close } = easel(codes.length, 1, flags);
    const frame = blankFrame(codes.length, 1);
    frame.rows[0].codes.set(codes);
    frame.rows[0].attributes.fill(attributes);
    painter.draw(frame);
    const result = picture();
    close();
    return result;
  }

  return { rig, x, display, errors, easel, show };
}
