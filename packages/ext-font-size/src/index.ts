import { defineExtension } from "@urxvt-ts/api";
import { actions, FontScaler, toaster } from "@urxvt-ts/ext-kit";

export default defineExtension((self) => {
  const fonts = new FontScaler(self);
  const toast = toaster(self);
  const step = Number(self.x_resource("%.step")) || 1;
  /** The original's `global` and `save` actions also rewrote the user's resources; here they change this window. */
  const increase = () => fonts.change(step);
  const decrease = () => fonts.change(-step);

  return {
    on_init() {
      self.bind_action("C-plus", "%:increase");
      self.bind_action("C-equal", "%:increase");
      self.bind_action("C-minus", "%:decrease");
      self.bind_action("C-0", "%:reset");
    },
    ...actions(self, {
      increase,
      decrease,
      incglobal: increase,
      decglobal: decrease,
      incsave: increase,
      decsave: decrease,
      reset: () => fonts.reset(),
      show: () => toast(fonts.font),
    }),
  };
});
