import { ControlMask, defineExtension, OPTION, type OptionName } from "@urxvt-ts/api";

/** These matter only while a terminal starts, or would rebuild its window. */
const HIDDEN = `borderLess console dockapp iconic loginShell meta8 override_redirect reverseVideo scrollBar
  scrollBar_floating scrollBar_right secondaryScreen transparent utmpInhibit`.split(/\s+/);

export default defineExtension((self) => ({
  on_button_press(event) {
    if (event.button !== 2 || !(event.state & ControlMask)) return false;
    const popup = self.popup(event);
    if (!popup) return true;

    popup.add_title("Options");
    popup.add_separator();
    for (const name of (Object.keys(OPTION) as OptionName[]).sort()) {
      if (!HIDDEN.includes(name)) popup.add_toggle(name, self.option(name), (on) => self.option(name, on));
    }
    for (const offer of self.option_popup_hook) {
      const toggle = offer(popup);
      if (toggle) popup.add_toggle(...toggle);
    }
    popup.add_separator();
    popup.add_title(`Locale: ${self.locale.replace(/[^ -~]/g, "")}`);
    popup.show();
    return true;
  },
}));
