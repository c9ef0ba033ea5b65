import { defineExtension } from "@urxvt-ts/api";

export default defineExtension((self) => {
  const mode = self.x_resource("clickthrough")?.trim().toLowerCase() ?? "disable";
  if (mode !== "on" && mode !== "off") {
    if (mode !== "disable") self.warn(`clickthrough: "${mode}" is not on, off or disable`);
    return;
  }

  function set(on: boolean): void {
    if (!self.set_click_through(on)) self.warn("clickthrough: the X server lacks SHAPE 1.1");
  }

  return {
    on_start: () => mode === "on" && set(true),
    on_osc_seq_perl(payload) {
      if (/^clickthrough[:;](?:on|off)$/.test(payload)) set(payload.endsWith("on"));
    },
  };
});
