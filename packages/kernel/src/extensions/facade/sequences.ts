import type { SequenceCalls } from "@urxvt-ts/api";
import { isSequenceName } from "@urxvt-ts/discovery";
import type { Claims } from "../claims.ts";
import { type Calls, type Context, contextOf, hold, ownerOf, terminalOf } from "./context.ts";

export type Uses = Context<"emulator"> & { claims: Pick<Claims, "add"> };

export const sequenceCalls: Calls<SequenceCalls, Uses> = {
  claim_sequence(name, handler) {
    if (!isSequenceName(name)) throw new TypeError(`"${name}" names no sequence that can be claimed`);
    if (typeof handler !== "function") throw new TypeError("claim_sequence needs a function");
    return hold(this, contextOf(this).claims.add({ name, handler, owner: ownerOf(this) }).dispose);
  },
  reply(kind, body, terminator) {
    if (!/^(CSI|DCS|OSC|APC)$/.test(kind)) throw new TypeError(`a reply is a CSI, DCS, OSC or APC, not "${kind}"`);
    terminalOf(this).emulator.reply(kind, body, terminator);
  },
  private_mode(mode) {
    return terminalOf(this).emulator.privateMode(mode);
  },
};
