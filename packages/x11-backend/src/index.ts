export { X11Displays } from "./displays.ts";
