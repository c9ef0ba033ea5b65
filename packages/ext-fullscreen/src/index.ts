import { defineExtension } from "@urxvt-ts/api";
import { actions } from "@urxvt-ts/ext-kit";

export default defineExtension((self) => actions(self, { switch: () => self.window_action("toggleFullscreen") }));
