import { type Bitmap, blankBitmap } from "../bitmap.ts";
import type { CellSize } from "../font.ts";

const SAMPLES = 4;

/** A drawing surface the size of a cell, with the origin at its top left corner. */
export class Sketch {
  readonly width: number;
  readonly height: number;
  /** The thickness of a light line. */
  readonly stroke: number;
  readonly bitmap: Bitmap;

  constructor(cell: CellSize, cells = 1) {
    this.width = cell.width * cells;
    this.height = cell.height;
    this.stroke = Math.max(1, Math.round(Math.min(cell.width, cell.height / 2) / 9));
    this.bitmap = blankBitmap("grey", { left: 0, top: -cell.ascent, width: this.width, height: this.height });
  }

  /** Edges are rounded to whole pixels. */
  rectangle(left: number, top: number, right: number, bottom: number, coverage = 255): void {
    const from = Math.max(0, Math.round(left));
    const to = Math.min(this.width, Math.round(right));
    if (to <= from) return;
    for (let y = Math.max(0, Math.round(top)); y < Math.min(this.height, Math.round(bottom)); y++) {
      this.bitmap.data.fill(coverage, y * this.width + from, y * this.width + to);
    }
  }

  /** A rectangle in fractions of the cell, at least a pixel in size. */
  part(left: number, top: number, right: number, bottom: number, coverage?: number): void {
    const [x, y] = [Math.min(left * this.width, this.width - 1), Math.min(top * this.height, this.height - 1)];
    const [endX, endY] = [
      Math.max(right * this.width, Math.round(x) + 1),
      Math.max(bottom * this.height, Math.round(y) + 1),
    ];
    this.rectangle(x, y, endX, endY, coverage);
  }

  recolor(change: (coverage: number) => number): void {
    this.bitmap.data.set(this.bitmap.data.map(change));
  }

  outline(left: number, top: number, right: number, bottom: number): void {
    this.rectangle(left, top, right, bottom);
    this.rectangle(left + this.stroke, top + this.stroke, right - this.stroke, bottom - this.stroke, 0);
  }

  /** Adds a shape with smooth edges. `mayTouch` is asked once a pixel, at its centre, and spares most of the sampling. */
  shape(contains: (x: number, y: number) => boolean, mayTouch?: (x: number, y: number) => boolean): void {
    const { data } = this.bitmap;
    for (let y = 0, at = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++, at++) {
        if (mayTouch?.(x + 0.5, y + 0.5) === false) continue;
        let hits = 0;
        for (let sample = 0; sample < SAMPLES * SAMPLES; sample++) {
          // Each sample has a column and a row of its own, which gives near-upright edges all their shades.
          const across = (sample + 0.5) / (SAMPLES * SAMPLES);
          const down = ((sample % SAMPLES) * SAMPLES + Math.floor(sample / SAMPLES) + 0.5) / (SAMPLES * SAMPLES);
          if (contains(x + across, y + down)) hits++;
        }
        data[at] = Math.max(data[at], Math.round((hits * 255) / (SAMPLES * SAMPLES)));
      }
    }
  }

  /** Adds a line, given how far each point is from its nearest edge: less than 0 inside. */
  trace(distance: (x: number, y: number) => number): void {
    this.shape(
      (x, y) => distance(x, y) <= 0,
      (x, y) => distance(x, y) < 1,
    );
  }

  /** Light lines, separated by commas. Each point is two hex digits: x and y in tenths of the cell. */
  paths(text: string): void {
    // Points lie where an upright or level stroke covers whole pixels.
    const snap = (tenths: string, size: number): number =>
      Math.round((Number.parseInt(tenths, 16) * (size - this.stroke)) / 10) + this.stroke / 2;
    for (const path of text.split(",")) {
      const points = path.split(" ").map(([x, y]) => [snap(x, this.width), snap(y, this.height)]);
      for (let end = 1; end < points.length; end++) this.segment(points[end - 1], points[end]);
    }
  }

  /** A light line between two points, each given as x and y. */
  segment([x1, y1]: number[], [x2, y2]: number[]): void {
    const [dx, dy] = [x2 - x1, y2 - y1];
    this.trace((x, y) => {
      const along = Math.max(0, Math.min(1, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy || 1)));
      return Math.hypot(x - x1 - along * dx, y - y1 - along * dy) - this.stroke * 0.53;
    });
  }
}
