import { ControlMask, defineExtension, type OptionName } from "@urxvt-ts/api";

/** The other options matter only while a terminal starts, would rebuild its window, or are ignored. */
const LABELS = {
  cursorBlink: "Blink the cursor",
  cursorUnderline: "Underline cursor",
  disablePasteBrackets: "Never bracket a paste",
  hold: "Stay open after the program",
  insecure: "Let programs read back",
  intensityStyles: "Bold is bright",
  iso14755: "Enter characters by code",
  iso14755_52: "Enter keycap pictures",
  jumpScroll: "Scroll many rows at once",
  mapAlert: "A bell restores the window",
  mouseWheelScrollPage: "The wheel scrolls by pages",
  pastableTabs: "Copy tabs as tabs",
  pointerBlank: "Hide the idle pointer",
  scrollTtyKeypress: "Typing scrolls down",
  scrollTtyOutput: "Output scrolls down",
  scrollWithBuffer: "Hold the view in the history",
  secondaryScroll: "Save full-screen output",
  skipBuiltinGlyphs: "Take box lines from the font",
  skipScroll: "Skip frames in a flood",
  tripleclickwords: "Triple click starts at a word",
  urgentOnBell: "A bell asks for attention",
  visualBell: "A bell flashes",
} satisfies { [Name in OptionName]?: string };

export default defineExtension((self) => ({
  on_button_press(event) {
    if (event.button !== 2 || !(event.state & ControlMask)) return false;
    const popup = self.popup(event);
    if (!popup) return true;

    popup.add_title("Options");
    popup.add_button("  Paste the clipboard", ({ time }) => self.selection_request(time, 3));
    popup.add_separator();
    const width = Math.max(...Object.values(LABELS).map(({ length }) => length));
    for (const [name, label] of Object.entries(LABELS) as [OptionName, string][]) {
      // The name is that of the resource which makes the choice last.
      popup.add_toggle(`${label.padEnd(width)}  ${name}`, self.option(name), (on) => self.option(name, on));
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
