import { defineExtension } from "@urxvt-ts/api";

const OSC_IMAGE = 20;

export default defineExtension((self) => {
  function realign(): void {
    const [x, y] = self.background_geometry(true);
    self.cmd_parse(`\x1b]${OSC_IMAGE};;=+${x}+${y}\x07`);
  }
  // Later, so that whatever draws the image has seen the event first.
  const realignSoon = (): void => void self.after(0, realign);

  return {
    on_start: realignSoon,
    on_position_change: realign,
    on_size_change: realignSoon,
    on_osc_seq(code, payload) {
      if (code === OSC_IMAGE && /^[^;?][^=]*$/.test(payload)) realignSoon();
    },
  };
});
