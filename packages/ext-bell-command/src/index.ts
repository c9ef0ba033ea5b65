import { defineExtension } from "@urxvt-ts/api";

export default defineExtension((self) => ({
  on_bell() {
    const command = self.x_resource("bell-command");
    if (command) self.exec_async(command);
  },
}));
