/**
 * The terminal's members that need only their values converted, by signature: the kinds of the arguments, then after
 * `>` the kind of the result (see convert.ts). `@` makes that a list, `!` means that there is none, and with `.` a
 * missing one is an empty list instead of `undef`.
 */
const BY_SIGNATURE: Record<string, string> = {
  "": `nrow ncol width height fwidth fheight fbase ext_bwidth total_rows top_row nsaved focus mapped parent vt parent_x
    parent_y ModLevel3Mask ModMetaMask ModNumLockMask current_screen hidden_cursor priv_modes cur_charset
    DefaultRootWindow has_render`,
  ">!": `destroy scr_bell want_refresh refresh_check focus_in focus_out ungrab allow_events_async allow_events_sync
    allow_events_replay scr_overlay_off`,
  ">x": "env display_id locale",
  ">x@": "envv",
  n: `view_start selection_screen pty_ev_events XKeysymToString XKeysymToKeycode XKeycodeToKeysym int_bwidth lineSpace
    letterSpace saveLines grab_button ungrab_button`,
  "n>!": `selection_request scr_change_screen key_press key_release vt_emask_add XDeleteProperty XMapWindow
    XUnmapWindow XReparentWindow XMoveResizeWindow XChangeInput XUngrabKey scr_overlay_new`,
  "n>.": "ROW_l",
  "n>x": "lookup_keysym XGetAtomName",
  "n>@": "screen_cur selection_mark selection_beg selection_end XListProperties XTranslateCoordinates",
  "nb>?": "option selection_grab grab",
  "nb>?.": "ROW_is_longer is_longer",
  "nb>!": "selection_make",
  "nnnbn>!": "XGrabKey",
  "nnnR>!": "scr_overlay_set_char",
  "nnnnR>!": "scr_xor_span scr_xor_rect",
  "nns>!": "scr_overlay",
  "nnt>!": "scr_overlay_set",
  "nnx>!": "register_command",
  "nrn>r.": "ROW_r",
  "ntn>t.": "ROW_t",
  "R>r": "rstyle",
  "b>@": "background_geometry",
  "b>!": "selection_clear set_urgency scr_recolor",
  o: "locale_decode",
  "o>!": "cmd_parse tt_write tt_write_user_input tt_paste",
  s: "strwidth locale_encode",
  "s>!": "scr_add_lines",
  "s>t": "special_encode",
  sb: "selection",
  t: "special_decode",
  x: "x_resource_boolean XStringToKeysym",
  "x>.": "exec_async",
  "x>?": "bind_action parse_keysym",
  "x>x": "x_resource",
  xb: "XInternAtom",
  "xX>x": "resource",
};

export interface Signature {
  args: string;
  result: string;
  /** `@`, `!`, `.` or nothing. */
  form: string;
}

export const SIGNATURES: ReadonlyMap<string, Signature> = new Map(
  Object.entries(BY_SIGNATURE).flatMap(([text, names]) => {
    const [, args, result, form] = /^(\w*)>?([\w?]?)(.?)$/.exec(text) ?? [];
    return names.split(/\s+/).map((name) => [name, { args, result, form }] as const);
  }),
);
