import { ControlMask, defineExtension, type Popup } from "@urxvt-ts/api";
import { copyText, launch, launcherName, printable, toaster, urlLauncher } from "@urxvt-ts/ext-kit";
import { conversions, numberForms } from "./conversions.ts";

const PREVIEW_LENGTH = 40;

export default defineExtension((self) => {
  const toast = toaster(self, { seconds: 1 });

  function fill(popup: Popup, text: string): void {
    /** A button whose callback may return a new text for the selection. */
    const button = (label: string, chosen: (text: string) => unknown) =>
      popup.add_button(label, ({ time }) => {
        const result = chosen(text);
        if (typeof result !== "string" || result === text) return;
        copyText(self, result, "primary", time);
        toast(result);
      });

    const start = printable(text, PREVIEW_LENGTH);
    const last = start === printable(text, 2 * PREVIEW_LENGTH) ? "" : printable(Array.from(text.slice(-2)).pop() ?? "");
    popup.add_title("Selection");
    if (text) popup.add_title(start + last);
    popup.add_separator();

    popup.add_button("Paste the selection", ({ time }) => self.selection_request(time, 1));
    popup.add_button("Paste the clipboard", ({ time }) => self.selection_request(time, 3));
    if (/[^\n]/.test(text)) {
      popup.add_button("Copy to the clipboard", ({ time }) => copyText(self, text, "clipboard", time));
      for (const [label, convert] of conversions(text)) button(label, convert);
    }
    if (/^(?:https?|ftp|telnet|irc|news):\//.test(text)) {
      const launcher = urlLauncher(self);
      button(`Open with ${launcherName(self, launcher)}`, () => launch(self, launcher, [text]));
    }
    for (const offer of self.selection_popup_hook) {
      const entry = offer(popup, text);
      if (entry) button(...entry);
    }
    const forms = numberForms(text);
    if (forms.length > 0) popup.add_separator();
    for (const form of forms) popup.add_title(form.padStart(20));
  }

  return {
    on_button_press(event) {
      if (event.button !== 3 || !(event.state & ControlMask)) return false;
      const popup = self.popup(event);
      if (popup) fill(popup, self.selection() ?? "");
      popup?.show();
      return true;
    },
  };
});
