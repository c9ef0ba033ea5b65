import { type Capability, terminfoEntry } from "@urxvt-ts/terminfo";
import type { Machine } from "../machine.ts";
import { replyDcs } from "../reply.ts";

const MAX_NAMES = 64;

/** XTGETTCAP. An unknown name is refused without being echoed. */
export function reportCapabilities(vt: Machine, request: string): void {
  vt.capabilities ??= terminfoEntry().set("Co", 256).set("RGB", 8);
  const hex = (text: string) => Buffer.from(text).toString("hex").toUpperCase();
  for (const encoded of request.split(";", MAX_NAMES)) {
    const name = Buffer.from(encoded, "hex").toString();
    const isName = name === "TN" || name === "name";
    const value = isName ? (vt.host.settings.text("termName") ?? "") : vt.capabilities.get(name);
    if (value === undefined) replyDcs(vt, "0+r");
    else replyDcs(vt, `1+r${hex(name)}${value === true ? "" : `=${hex(spell(value))}`}`);
  }
}

/** Programs expect a string with parameters in terminfo's notation, and any other as its bytes. */
function spell(value: Capability): string {
  const text = String(value);
  return text.includes("%")
    ? text.replaceAll("\\", "\\\\").replaceAll("\x1b", "\\E").replaceAll("\x07", "\\007")
    : text;
}
