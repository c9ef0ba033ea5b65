import type { Attach, Extension } from "@urxvt-ts/api";
import { openTerminal, type TerminalOptions } from "@urxvt-ts/testing";

/** A terminal with an extension named "probe", and that extension's object. */
export async function openProbe(attach: Attach = () => {}, options: TerminalOptions = {}) {
  const selves: Extension[] = [];
  const probe: Attach = (self) => {
    selves.push(self);
    return attach(self);
  };
  const t = await openTerminal({ ...options, extensions: { probe, ...options.extensions } });
  return { t, self: selves[0] };
}

/** The source of a loose extension that logs `text` and its arguments when it is attached. */
export function announcing(text: string): string {
  return `export default (self) => { self.log([${JSON.stringify(text)}, ...self.argv].join(" ")); };`;
}
