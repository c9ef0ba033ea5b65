import { defineExtension } from "@urxvt-ts/api";
import { actions, openWindow } from "@urxvt-ts/ext-kit";
import { integrate } from "./integrate.ts";

export default defineExtension((self) => ({
  on_child_spawn: (program) => integrate(program, scriptFolder()),
  on_init: () => self.bind_action("C-S-N", "%:new_window"),
  // The kit is loaded at its first use, which the shell's start must not wait for.
  on_action: (...args) => actions(self, { new_window: () => openWindow(self.term) }).on_action(...args),
}));

/** In the CommonJS build, `import.meta.url` is a path. */
function scriptFolder(): string {
  const url = import.meta.url;
  const path = url.startsWith("/") ? url : decodeURIComponent(new URL(url).pathname);
  return path.replace(/[^/]+\/[^/]+$/, "shells");
}
