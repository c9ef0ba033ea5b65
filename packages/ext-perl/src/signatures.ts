import type { Term } from "@urxvt-ts/api";

/**
 * The terminal's members that need only their values converted, by signature: the kinds of the arguments (see
 * convert.ts), then after `>` the kind of the strings in the result, and `@` if Perl gets that as a list.
 */
const BY_SIGNATURE: Record<string, (keyof Term)[]> = {
  "": [
    "nrow",
    "ncol",
    "width",
    "height",
    "fwidth",
    "fheight",
    "fbase",
    "int_bwidth",
    "ext_bwidth",
    "lineSpace",
    "letterSpace",
    "saveLines",
    "total_rows",
    "top_row",
    "nsaved",
    "focus",
    "mapped",
    "parent",
    "vt",
    "parent_x",
    "parent_y",
    "ModLevel3Mask",
    "ModMetaMask",
    "ModNumLockMask",
    "current_screen",
    "hidden_cursor",
    "priv_modes",
    "cur_charset",
    "destroy",
    "scr_bell",
    "want_refresh",
    "refresh_check",
    "focus_in",
    "focus_out",
    "ungrab",
    "allow_events_async",
    "allow_events_sync",
    "allow_events_replay",
    "DefaultRootWindow",
    "scr_overlay_off",
  ],
  ">x": ["env", "display_id", "locale"],
  ">x@": ["envv"],
  n: [
    "view_start",
    "rstyle",
    "selection_screen",
    "selection_request",
    "pty_ev_events",
    "scr_change_screen",
    "scr_xor_span",
    "scr_xor_rect",
    "key_press",
    "key_release",
    "vt_emask_add",
    "grab_button",
    "ungrab_button",
    "ROW_l",
    "XDeleteProperty",
    "XMapWindow",
    "XUnmapWindow",
    "XReparentWindow",
    "XMoveResizeWindow",
    "XChangeInput",
    "XUngrabKey",
    "XKeysymToString",
    "XKeysymToKeycode",
    "XKeycodeToKeysym",
    "scr_overlay_new",
    "scr_overlay_set_char",
  ],
  "n>x": ["lookup_keysym", "XGetAtomName"],
  "b>@": ["background_geometry"],
  "n>@": ["screen_cur", "selection_mark", "selection_beg", "selection_end", "XListProperties", "XTranslateCoordinates"],
  nb: ["option", "selection_make", "selection_grab", "grab", "ROW_is_longer", "is_longer"],
  nnnbn: ["XGrabKey"],
  nns: ["scr_overlay"],
  nnt: ["scr_overlay_set"],
  nnx: ["register_command"],
  nrn: ["ROW_r"],
  "ntn>t": ["ROW_t"],
  b: ["selection_clear", "set_urgency", "scr_recolor"],
  o: ["cmd_parse", "tt_write", "tt_write_user_input", "tt_paste", "locale_decode"],
  s: ["scr_add_lines", "strwidth", "locale_encode"],
  "s>t": ["special_encode"],
  sb: ["selection"],
  t: ["special_decode"],
  x: ["exec_async", "x_resource_boolean", "bind_action", "parse_keysym", "XStringToKeysym"],
  "x>x": ["x_resource"],
  xb: ["XInternAtom"],
  "xX>x": ["resource"],
};

export interface Signature {
  args: string;
  strings: string;
  list: boolean;
}

export const SIGNATURES: ReadonlyMap<string, Signature> = new Map(
  Object.entries(BY_SIGNATURE).flatMap(([text, names]) => {
    const [args, result = ""] = text.split(">");
    return names.map((name) => [name, { args, strings: result.replace("@", ""), list: result.endsWith("@") }] as const);
  }),
);
