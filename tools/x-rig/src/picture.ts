import { writeFileSync } from "node:fs";
import { PNG } from "pngjs";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Pixels as RGBA bytes. Colours are named like "ff8000". */
export class Picture {
  readonly width: number;
  readonly height: number;
  readonly rgba: Buffer;

  constructor(width: number, height: number, rgba: Buffer) {
    this.width = width;
    this.height = height;
    this.rgba = rgba;
  }

  /** From a little-endian ZPixmap of depth 16, 24 or 32. */
  static fromImage(width: number, height: number, depth: number, data: Buffer): Picture {
    const rgba = Buffer.alloc(width * height * 4, 0xff);
    const stride = data.length / height;
    for (let y = 0, to = 0; y < height; y++) {
      for (let x = 0; x < width; x++, to += 4) {
        if (depth === 16) {
          const pixel = data.readUInt16LE(y * stride + x * 2);
          rgba[to] = Math.round(((pixel >> 11) * 255) / 31);
          rgba[to + 1] = Math.round((((pixel >> 5) & 63) * 255) / 63);
          rgba[to + 2] = Math.round(((pixel & 31) * 255) / 31);
        } else {
          rgba[to] = data[to + 2];
          rgba[to + 1] = data[to + 1];
          rgba[to + 2] = data[to];
          if (depth === 32) rgba[to + 3] = data[to + 3];
        }
      }
    }
    return new Picture(width, height, rgba);
  }

  color(x: number, y: number): string {
    const at = (y * this.width + x) * 4;
    return this.rgba.toString("hex", at, at + 3);
  }

  alpha(x: number, y: number): number {
    return this.rgba[(y * this.width + x) * 4 + 3];
  }

  /** Every colour present, the commonest first. */
  colors(): string[] {
    const counts = new Map<number, number>();
    for (let at = 0; at < this.rgba.length; at += 4) {
      const color = this.rgba.readUIntBE(at, 3);
      counts.set(color, (counts.get(color) ?? 0) + 1);
    }
    return [...counts].sort((a, b) => b[1] - a[1]).map(([color]) => color.toString(16).padStart(6, "0"));
  }

  crop({ x, y, width, height }: Box): Picture {
    if (x < 0 || y < 0 || x + width > this.width || y + height > this.height) {
      throw new RangeError(`${width}x${height}+${x}+${y} is outside the ${this.width}x${this.height} picture`);
    }
    const rows = Array.from({ length: height }, (_, row) => {
      const start = ((y + row) * this.width + x) * 4;
      return this.rgba.subarray(start, start + width * 4);
    });
    return new Picture(width, height, Buffer.concat(rows));
  }

  equals(other: Picture): boolean {
    return this.width === other.width && this.rgba.equals(other.rgba);
  }

  savePng(path: string): void {
    const png = new PNG({ width: this.width, height: this.height });
    png.data = this.rgba;
    writeFileSync(path, PNG.sync.write(png));
  }
}
