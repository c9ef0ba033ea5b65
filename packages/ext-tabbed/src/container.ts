import { type Extension, RESOURCE_NAMES } from "@urxvt-ts/api";

const COLOR_SLOTS = new Map([
  ["foreground", 0],
  ["background", 1],
  ...Array.from({ length: 16 }, (_, n) => [`color${n}`, n + 2] as const),
]);

/** Turns the terminal into a frame for tabs: no child and no trimmings, with `tabbed.font` and the like applied. */
export function becomeContainer(self: Extension): void {
  for (const [name, value] of self.x_resource_family("%")) {
    const slot = COLOR_SLOTS.get(name);
    const known = RESOURCE_NAMES.find((resource) => resource === name);
    if (slot !== undefined) self.resource(`color+${slot}`, value);
    else if (known) self.resource(known, value);
  }
  self.resource("pty_fd", -1);
  self.resource("int_bwidth", 0);
  self.resource("saveLines", 0);
  self.option("scrollBar", false);
  self.option("iso14755", false);
  self.option("cursorBlink", false);
}
