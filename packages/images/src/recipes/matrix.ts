/** Three rows of three. The order of the arithmetic matters: its rounding decides whether a scaled image gains a pixel. */
export type Matrix = readonly number[];

export const translation = (x: number, y: number): Matrix => [1, 0, x, 0, 1, y, 0, 0, 1];

export function rotation(radians: number): Matrix {
  const [sin, cos] = [Math.sin(radians), Math.cos(radians)];
  return [cos, -sin, 0, sin, cos, 0, 0, 0, 1];
}

function dot(matrix: Matrix, row: number, column: readonly number[]): number {
  return column.reduce((sum, value, at) => sum + matrix[3 * row + at] * value, 0);
}

export const product = (...matrices: Matrix[]): Matrix =>
  matrices.reduce((left, right) =>
    left.map((_, at) => dot(left, Math.floor(at / 3), [right[at % 3], right[3 + (at % 3)], right[6 + (at % 3)]])),
  );

export function apply(matrix: Matrix, x: number, y: number): [x: number, y: number] {
  const [u, v, w] = [0, 1, 2].map((row) => dot(matrix, row, [x, y, 1]));
  return [u / w, v / w];
}

export function inverse(matrix: Matrix): Matrix {
  const entry = (row: number, column: number): number => matrix[3 * (row % 3) + (column % 3)];
  const cofactor = (row: number, column: number): number =>
    entry(row + 1, column + 1) * entry(row + 2, column + 2) - entry(row + 1, column + 2) * entry(row + 2, column + 1);
  const determinant = [0, 1, 2].reduce((sum, column) => sum + entry(0, column) * cofactor(0, column), 0);
  return matrix.map((_, at) => cofactor(at % 3, Math.floor(at / 3)) * (1 / determinant));
}
