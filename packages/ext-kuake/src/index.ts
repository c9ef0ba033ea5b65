import { AnyModifier, defineExtension, fatal, type KeyEvent, KeyPress, KeyRelease, LockMask } from "@urxvt-ts/api";

export default defineExtension((self) => {
  const hotkey = self.argv[0] || self.x_resource("%.hotkey")?.trim() || "F10";
  let keycode = 0;
  let releasedAt: number | undefined;
  let startsHidden = false;
  // A window that `urxvtd --keep` brings back comes as it was, and does not ask for the focus.
  let comesBackShown = self.kept_state() === "shown";

  function grabHotkey(): boolean {
    // Without owner events, the key's repeats and release come here too, and not to the window that it has just shown.
    const grab = (modifiers: number) => self.XGrabKey(keycode, modifiers, self.DefaultRootWindow(), false);
    if (grab(AnyModifier)) return true;
    // One combination that another program holds, such as Alt-F10, spoils a grab of all. The plain key may be free.
    const locks = [0, LockMask, self.ModNumLockMask, LockMask | self.ModNumLockMask];
    return locks.map(grab)[0];
  }

  return {
    on_init() {
      startsHidden = !self.has_window && !comesBackShown;
    },
    on_start() {
      keycode = self.XKeysymToKeycode(self.XStringToKeysym(hotkey));
      if (keycode === 0) fatal(`the keyboard has no key "${hotkey}"`);
      if (!grabHotkey()) self.warn(`kuake: another program holds ${hotkey}; choose another key with kuake.hotkey`);
      else if (startsHidden) self.start_hidden();
    },
    on_root_event(event) {
      const { type, keycode: pressed, time } = event as KeyEvent;
      if (pressed !== keycode) return false;
      if (type === KeyRelease) releasedAt = time;
      // A key that is held repeats, each press with the time of the release before it.
      if (type !== KeyPress || time === releasedAt) return true;
      self.keep_state(self.mapped ? "hidden" : "shown");
      if (self.mapped) self.window_action("withdraw");
      else self.XMapWindow(self.parent);
      return true;
    },
    on_map_notify(event) {
      if (event.window !== self.parent) return;
      if (!comesBackShown) self.window_action("activate");
      comesBackShown = false;
      self.keep_state("shown");
    },
  };
});
