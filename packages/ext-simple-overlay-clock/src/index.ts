import { defineExtension, type Overlay } from "@urxvt-ts/api";

export default defineExtension((self) => {
  let clock: Overlay | undefined;

  function show(): void {
    clock?.dispose();
    clock = self.overlay_simple(-1, 0, new Date().toTimeString().slice(0, 8));
    self.after(1 - (self.urxvt.NOW() % 1), show);
  }

  return { on_start: show };
});
