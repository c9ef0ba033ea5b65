import { defineExtension } from "@urxvt-ts/api";

/** A binary file on the screen holds thousands of bells, and each would be a process. */
const MAX_PER_SECOND = 10;

export default defineExtension((self) => {
  let recent = 0;
  return {
    on_bell() {
      const command = self.x_resource("bell-command");
      if (!command || recent >= MAX_PER_SECOND) return;
      recent++;
      self.after(1, () => recent--);
      self.exec_async(command);
    },
  };
});
