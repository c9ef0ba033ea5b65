import { defineExtension } from "@urxvt-ts/api";
import { ImageDecoder } from "@urxvt-ts/images/async";
import { type Command, parseCommand } from "./command.ts";
import { Graphics } from "./graphics.ts";
import { Transfer } from "./loading/transfer.ts";

const MAX_KEYS_LENGTH = 1024;
/** The actions that bring pixels. */
const SENDING = "tTqf";
/** How the terminal's own answers start. One that is echoed must not be answered in turn. */
const ANSWER = /^(OK$|E[A-Z]+:)/;

export default defineExtension((self) => {
  const graphics = new Graphics(self);
  const decoder = new ImageDecoder();
  self.own(() => decoder.close());
  /** A large image has thousands of these. A new transfer takes a copy. */
  const middleChunk = parseCommand("m=1");
  let transfer: Transfer | undefined;

  function begin(keys: string): Command {
    const command = keys === "m=1" ? middleChunk : parseCommand(keys);
    if (command.a === "d") transfer = undefined;
    else if (SENDING.includes(command.a) && !transfer?.continuesWith(command)) {
      transfer = new Transfer(self, decoder, { ...command });
    }
    return command;
  }

  function finish(command: Command): unknown {
    if (!SENDING.includes(command.a)) return graphics.perform(command);
    const complete = transfer;
    // Only bytes that are sent directly come in chunks.
    if (!complete || (command.m === 1 && complete.command.t === "d")) return undefined;
    transfer = undefined;
    return graphics.receive(complete.command, () => complete.load());
  }

  self.claim_sequence("APC G", () => {
    let command: Command | undefined;
    let skipped = false;
    return {
      data(piece) {
        let payload = piece;
        if (!command && !skipped) {
          // A first piece is either the whole sequence, or longer than any keys.
          const end = piece.includes(";") ? piece.indexOf(";") : piece.length;
          payload = piece.subarray(end + 1);
          const keys = piece.toString("latin1", 0, end);
          skipped = end > MAX_KEYS_LENGTH || (/^[iI]=/.test(keys) && ANSWER.test(payload.toString("latin1", 0, 16)));
          if (!skipped) command = begin(keys);
        }
        if (command && SENDING.includes(command.a)) transfer?.add(payload);
      },
      end: () => skipped || finish(command ?? begin("")),
      abort() {
        transfer = undefined;
      },
    };
  });
});
