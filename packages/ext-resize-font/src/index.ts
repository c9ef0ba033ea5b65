import { defineExtension } from "@urxvt-ts/api";
import { actions, FontScaler, toaster } from "@urxvt-ts/ext-kit";

const DEFAULT_KEYS = { smaller: "C-minus", bigger: "C-plus", reset: "C-equal", show: "C-question" };

export default defineExtension((self) => {
  const fonts = new FontScaler(self);
  const toast = toaster(self);
  const step = Number(self.x_resource("%.step")) || 2;

  return {
    on_init() {
      for (const [action, key] of Object.entries(DEFAULT_KEYS)) {
        self.bind_action(self.x_resource(`%.${action}`) ?? key, `%:${action}`);
      }
    },
    ...actions(self, {
      smaller: () => fonts.change(-step),
      bigger: () => fonts.change(step),
      reset: () => fonts.reset(),
      show: () => toast(fonts.font),
    }),
  };
});
