import jpeg from "jpeg-js";
import { checkSize, type Image, MAX_PIXELS } from "./image.ts";

const MAX_DECODER_MB = 1024;

export function decodeJpeg(file: Buffer): Image {
  const limits = { maxResolutionInMP: MAX_PIXELS / 1e6, maxMemoryUsageInMB: MAX_DECODER_MB };
  const { width, height, data } = jpeg.decode(file, { useTArray: true, ...limits });
  checkSize(width, height);
  return { width, height, data };
}
