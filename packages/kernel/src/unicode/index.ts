export { charWidth } from "./width.ts";
