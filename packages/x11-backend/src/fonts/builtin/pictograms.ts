import type { Sketch } from "./sketch.ts";

/**
 * U+1FBB0 to U+1FBBC and U+1FBC0 to U+1FBCD, as paths for `Sketch.paths`. One that starts with `!` is drawn in
 * negative. Those that are half or a third of a picture meet their neighbours at the cell's edge.
 */
const PICTOGRAMS = `
  22 27 46 77 22,33 36 56 33|!15 37 83|a2 72 73 a3,a4 54 35,a4 86 58 28|02 22 23 03,04 44 63,04 16 56 68|!82 86 26,44 26 48|
  00 a0,0a aa,95 15,43 15 47|00 a0,0a aa,15 95,63 95 67|a0 aa,42 48,16 48 76|a0 aa,42 48,14 42 74|
  a7 17 12 62 83 a3|03 93 97 07|32 34 04,72 74 a4,06 36 38,a6 76 78|a2 02 08 a8,45 65 66 46 45|||
  |13 32 54 72 93 75 97 78 56 38 17 35 13|a2 52 34 14 17 57 68 a8|02 32 43 a3,08 68 87 76 96 85 a5|03 83 94 85 05|
  !33 42 62 73 74 55 56,58 58|41 61 63 43 41,53 56 29,56 89,25 54 85|41 61 63 43 41,53 56 29,56 89,12 54 92|
  31 51 53 33 31,43 56 29,56 89,12 44 85|51 71 73 53 51,63 56 29,56 89,25 64 92|
  41 61 63 43 41,53 27 87 53,47 49,67 69,24 84|18 14 52 94 98 56 18|22 54 82 93 65 97 88 56 28 17 45 13 22|
  61 31 35 65|26 54 86,25 53 85`;

export function drawPictogram(sketch: Sketch, code: number): void {
  const paths = PICTOGRAMS.split("|")[code - 0x1fbb0].trim();
  sketch.paths(paths.replace("!", ""));
  if (paths[0] === "!") sketch.recolor((coverage) => 255 - coverage);
}
