/** Names the window process's end of its link to the keeper. */
export const LINK_VARIABLE = "URXVT_KEEPER_FD";

/** The name under which the keeper holds the daemon's socket. */
export const LISTENER = "listener";
