import type { FramePicture, WindowGeometry } from "@urxvt-ts/kernel";

/** The topmost pixel that is not fully transparent at a point of the text area, as "rrggbbaa". */
export function pictureColorAt(
  pictures: readonly FramePicture[],
  { cellWidth, cellHeight }: WindowGeometry,
  x: number,
  y: number,
): string | undefined {
  const [col, row] = [(x + 0.5) / cellWidth, (y + 0.5) / cellHeight];
  const isShare = (share: number) => share >= 0 && share < 1;
  for (const { view, ...part } of [...pictures].reverse()) {
    const across = (col - part.col + part.fromCol - view.x) / view.width;
    const down = (row - part.row + part.fromRow - view.y) / view.height;
    if (![(col - part.col) / part.cols, (row - part.row) / part.rows, across, down].every(isShare)) continue;
    const { image, source } = view;
    const index =
      Math.floor(source.y + down * source.height) * image.width + Math.floor(source.x + across * source.width);
    const pixel = Buffer.from(image.data.subarray(index * 4, index * 4 + 4));
    if (pixel[3] > 0) return pixel.toString("hex");
  }
  return undefined;
}
