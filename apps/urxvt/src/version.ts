/** Set by the build, from package.json. */
declare const VERSION: string;

export const VERSION_LINE = `urxvt-ts ${VERSION}\n`;
