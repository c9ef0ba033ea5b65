import type { Globals } from "@urxvt-ts/api";
import * as api from "@urxvt-ts/api";
import { toPerl } from "./convert.ts";
import { SIGNATURES } from "./signatures.ts";
import type { Value } from "./wire.ts";

/** In urxvt's order, since some scripts write a hook's number. */
const URXVT_HOOKS = `INIT DESTROY RESET START CHILD_START CHILD_EXIT SEL_BEGIN SEL_EXTEND SEL_MAKE SEL_GRAB SEL_CLICK
  VIEW_CHANGE SCROLL_BACK LINE_UPDATE ADD_LINES OSC_SEQ OSC_SEQ_PERL TT_WRITE REFRESH_BEGIN REFRESH_END ACTION
  USER_COMMAND REGISTER_COMMAND ROOT_EVENT X_EVENT FOCUS_IN FOCUS_OUT KEY_PRESS KEY_RELEASE BUTTON_PRESS BUTTON_RELEASE
  MOTION_NOTIFY MAP_NOTIFY UNMAP_NOTIFY CONFIGURE_NOTIFY CLIENT_MESSAGE WM_DELETE_WINDOW WM_PROTOCOLS PROPERTY_NOTIFY
  RESIZE_ALL_WINDOWS SIZE_CHANGE POSITION_CHANGE ROOTPMAP_CHANGE XIM_PREEDIT_START XIM_PREEDIT_DONE XIM_PREEDIT_DRAW
  XIM_PREEDIT_CARET CUSTOM_REND BELL TT_PASTE`;

/** The constants, variables and methods that Perl defines when it starts. */
export function vocabulary({ LIBDIR }: Pick<Globals, "LIBDIR">): Value {
  const constants = Object.fromEntries(Object.entries(api).filter(([, value]) => typeof value === "number"));
  const { RESCLASS, RESNAME, RXVTNAME } = api;
  // Only urxvt's options, which end with this one. Ours are reached through `resource`.
  const OPTION = Object.fromEntries(Object.entries(api.OPTION).filter(([, id]) => id <= api.OPTION.visualBell));
  const HOOKNAME = [...new Set([...URXVT_HOOKS.split(/\s+/), ...api.HOOKNAME])];
  const variables = { LIBDIR, RESCLASS, RESNAME, RXVTNAME };
  return toPerl({ pid: process.pid, constants, variables, OPTION, HOOKNAME, methods: [...SIGNATURES.keys()] }, "x");
}
