import { defineExtension, PrivMode_BracketPaste } from "@urxvt-ts/api";
import { Mode } from "@urxvt-ts/ext-kit";

export default defineExtension((self) => {
  let question: Mode | undefined;

  function preview(octets: Buffer): string {
    const start = self.locale_decode(octets.subarray(0, 4 * self.ncol));
    const hex = (control: string) => control.charCodeAt(0).toString(16).padStart(2, "0");
    return start.replace(/\p{Cc}/gu, (control) => (control === "\n" ? "\\n" : `\\x${hex(control)}`));
  }

  return {
    on_tt_paste(octets) {
      // Brackets tell the program that this is a paste; and another mode, such as a search, takes it for itself.
      if (self.priv_modes & PrivMode_BracketPaste && !self.option("disablePasteBrackets")) return false;
      if (self.term.active_mode && !question?.active) return false;
      let controls = 0;
      for (let index = 0; index < octets.length; index++) if (octets[index] < 0x20) controls++;
      if (controls === 0) return false;

      question = new Mode(self, {
        live: true,
        key({ name }) {
          if (!/^[ynp]$/i.test(name)) return;
          question?.leave();
          if (name.toLowerCase() !== "n") self.tt_paste(octets);
        },
      });
      const count = `${controls} control character${controls === 1 ? "" : "s"}`;
      question.status(`Pasting ${count}, continue? (y/n)`, preview(octets));
      return true;
    },
  };
});
