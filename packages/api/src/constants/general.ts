/** Raised only by a change that breaks extensions. */
export const API_VERSION = 1;

export const RESCLASS = "URxvt";
export const RESNAME = "urxvt";
export const RXVTNAME = "urxvt";

/** In cell text: the cell continues the wide character or tab to its left. */
export const NOCHAR = "\uffff";

// What an `iow` or the pty waits for
export const EV_NONE = 0;
export const EV_READ = 1;
export const EV_WRITE = 2;
export const EVENT_NONE = EV_NONE;
export const EVENT_READ = EV_READ;
export const EVENT_WRITE = EV_WRITE;
