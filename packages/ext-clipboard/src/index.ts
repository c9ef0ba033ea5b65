import { CurrentTime, defineExtension } from "@urxvt-ts/api";
import { actions, copyText, firstResource, runCommand, shellQuote } from "@urxvt-ts/ext-kit";

const CLIPBOARD = 3;

export default defineExtension((self) => {
  const complain = (resource: string, failure: string) => self.warn(`clipboard.${resource} ended with ${failure}`);

  function copy(): void {
    const text = self.selection();
    const command = firstResource(self, "%.copycmd");
    if (!text) return;
    if (!command) copyText(self, text, "clipboard");
    else {
      runCommand(self, command, { input: text }, ({ failure }) => {
        if (!failure) return;
        // Old configurations name xsel, which may not be installed.
        complain("copycmd", failure);
        copyText(self, text, "clipboard");
      });
    }
  }

  function read(use: (text: string) => unknown): void {
    const command = firstResource(self, "%.pastecmd");
    const readDirectly = () => self.selection_read(CurrentTime, CLIPBOARD, (text) => text && use(text));
    if (!command) readDirectly();
    else {
      runCommand(self, command, { capture: true }, ({ failure, output }) => {
        if (!failure) return output && use(output);
        complain("pastecmd", failure);
        readDirectly();
      });
    }
  }

  if (self.x_resource_boolean("%.autocopy")) self.enable({ sel_grab: copy });
  return actions(self, {
    copy,
    paste() {
      // Pasting as the terminal does lets confirm-paste have its say.
      if (firstResource(self, "%.pastecmd")) read((text) => self.tt_paste(text));
      else self.selection_request(CurrentTime, CLIPBOARD);
    },
    paste_escaped: () => read((text) => self.tt_paste(text.replace(/[^\w\x80-\uffff./,:@%+=-]/g, shellQuote))),
  });
});
