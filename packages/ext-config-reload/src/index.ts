import { defineExtension } from "@urxvt-ts/api";
import { actions } from "@urxvt-ts/ext-kit";

export default defineExtension((self) => {
  const reload = self.callback(() => self.reload_resources());
  // Under the daemon each window adds a listener, which is no leak.
  process.setMaxListeners(0).on("SIGHUP", reload);
  self.own(() => process.off("SIGHUP", reload));
  return actions(self, { reload });
});
