export { PictureMemory } from "./memory.ts";
export { Pictures } from "./pictures.ts";
export type { FramePicture, Marks, PictureView, Viewport } from "./ports.ts";
export { resample } from "./resample.ts";
