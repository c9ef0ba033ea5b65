export { type DisplayHost, X11Displays } from "./displays.ts";
export { warmUpFontconfig } from "./fonts/native/fontconfig.ts";
