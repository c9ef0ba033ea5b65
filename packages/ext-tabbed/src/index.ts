import { ControlMask, defineExtension, type KeyEvent, ShiftMask } from "@urxvt-ts/api";
import { exactModifiers } from "@urxvt-ts/ext-kit";
import { TabBar } from "./bar.ts";
import { becomeContainer } from "./container.ts";
import { Tabs } from "./tabs.ts";

export default defineExtension((self) => {
  const bar = new TabBar(self);
  const tabs: Tabs = new Tabs(self, { changed: () => bar.draw(tabs.all, tabs.current), key: shortcut });

  function shortcut({ state }: KeyEvent, keysym: number): boolean {
    const modifiers = exactModifiers(self, state);
    const key = self.XKeysymToString(keysym);
    if (modifiers === ShiftMask && key === "Down") tabs.open();
    else if (key !== "Left" && key !== "Right") return false;
    else if (modifiers === ShiftMask) tabs.step(key === "Left" ? -1 : 1);
    // With one tab there is nothing to swap, and the shell keeps its word-wise movement.
    else if (modifiers === ControlMask && tabs.all.length > 1) tabs.move(key === "Left" ? -1 : 1);
    else return false;
    return true;
  }

  return {
    on_init: () => becomeContainer(self),
    on_start: () => tabs.openFirst(),
    on_destroy: () => tabs.closeAll(),
    on_resize_all_windows: () => tabs.all.length > 0,
    on_size_change: () => tabs.layOut(),
    on_focus_in: () => tabs.passFocus(),
    on_map_notify: () => tabs.passFocus(),
    on_focus_out: () => tabs.dropPointerFocus(),
    // These reach the container only while the pointer decides where keys go, and it is on the bar.
    on_key_press(event, _keysym, octets) {
      if (event.keycode === 0) tabs.current?.term.tt_write_user_input(octets);
      else tabs.current?.term.key_press(event.state, event.keycode, event.time);
      return true;
    },
    on_key_release(event) {
      tabs.current?.term.key_release(event.state, event.keycode, event.time);
      return true;
    },
    on_tt_write(octets) {
      tabs.current?.term.tt_write(octets);
      return true;
    },
    on_button_press: () => true,
    on_button_release({ row, col }) {
      const hit = row === 0 ? bar.at(col) : undefined;
      if (hit === "new") tabs.open();
      else if (hit) tabs.select(hit);
      return true;
    },
  };
});
