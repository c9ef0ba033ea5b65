import type { Machine } from "../machine.ts";
import type { Params } from "../parser/params.ts";
import { replyCsi } from "../reply.ts";

const MAX_KITTY_STACK = 16;
const KITTY_FLAGS = 0b11111;
const MODIFY_OTHER_KEYS = 4;

export function pushKittyFlags({ modes, current }: Machine, params: Params): void {
  if (current.kittyStack.push(modes.kittyFlags) > MAX_KITTY_STACK) current.kittyStack.shift();
  modes.kittyFlags = params.get(0) & KITTY_FLAGS;
}

export function popKittyFlags({ modes, current: { kittyStack } }: Machine, params: Params): void {
  const count = params.positive(0);
  modes.kittyFlags = kittyStack.at(-count) ?? 0;
  kittyStack.splice(-count);
}

export function setKittyFlags({ modes }: Machine, params: Params): void {
  const flags = params.get(0) & KITTY_FLAGS;
  const how = params.positive(1);
  if (how === 1) modes.kittyFlags = flags;
  else if (how === 2) modes.kittyFlags |= flags;
  else if (how === 3) modes.kittyFlags &= ~flags;
}

export function reportKittyFlags(vt: Machine): void {
  replyCsi(vt, `?${vt.modes.kittyFlags}u`);
}

/** XTMODKEYS. With no parameter, every option is reset. */
export function setKeyModifiers({ modes }: Machine, option: number, level: number): void {
  if (option === MODIFY_OTHER_KEYS || option < 0) modes.modifyOtherKeys = level === 0 || level === 1 ? level : 2;
}

/** XTQMODKEYS. */
export function reportKeyModifiers(vt: Machine, params: Params): void {
  if (params.get(0) === MODIFY_OTHER_KEYS) replyCsi(vt, `>${MODIFY_OTHER_KEYS};${vt.modes.modifyOtherKeys}m`);
}
