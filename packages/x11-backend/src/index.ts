export { type DisplayHost, X11Displays } from "./displays.ts";
export { findMissingFonts } from "./font-check.ts";
export { warmUpFontconfig } from "./fonts/native/fontconfig.ts";
