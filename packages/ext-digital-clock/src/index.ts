import { defineExtension, OVERLAY_RSTYLE } from "@urxvt-ts/api";

export default defineExtension((self) => ({
  on_start() {
    const clock = self.overlay(-1, 0, 8, 1, OVERLAY_RSTYLE, 0);
    // A timer may fire a hair early, so the time is rounded.
    const time = () => new Date(Math.round(self.urxvt.NOW()) * 1000).toTimeString().slice(0, 8).replace(/^0/, " ");
    self
      .timer()
      .start(Math.floor(self.urxvt.NOW()) + 1, 1)
      .cb(() => clock.set(0, 0, time()));
  },
}));
