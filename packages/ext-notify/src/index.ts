import { defineExtension } from "@urxvt-ts/api";
import { type Notice, notifier } from "./desktop.ts";
import { kittyReader } from "./kitty.ts";
import { commandWatcher } from "./long-commands.ts";

const BURST = 5;
const SECONDS_EACH = 3;
/** ConEmu's commands, such as the progress bar of `9;4`, share OSC 9. */
const CONEMU = /^(?:[1-9]|1[0-2])(?:;|$)/;

export default defineExtension((self) => {
  const show = notifier(self);
  const readKitty = kittyReader(self);
  let allowance = BURST;

  function notify(notice: Notice | undefined): void {
    if (!(notice?.title || notice?.body) || allowance === 0) return;
    if (allowance-- === BURST) refill();
    show({ ...notice, title: notice.title || self.title() || "urxvt" });
  }

  function refill(): void {
    self.after(SECONDS_EACH, () => ++allowance < BURST && refill());
  }

  return {
    on_osc_seq(code, payload, terminator) {
      if (code === 9 && !CONEMU.test(payload)) notify({ title: "", body: payload });
      else if (code === 99) notify(readKitty(payload, terminator));
      else if (code === 777) {
        const [, title, body] = /^notify;([^;]*);?(.*)$/s.exec(payload) ?? [];
        notify({ title, body });
      }
    },
    on_prompt_mark: commandWatcher(self, notify),
  };
});
