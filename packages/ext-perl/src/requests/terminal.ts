import { narrowItems, numberFromPerl, octetsFromPerl, toPerl, widenItems } from "../convert.ts";
import { describeLine } from "../hooks.ts";
import { callMethod } from "../methods.ts";
import { listOf } from "../wire.ts";
import type { Perl, Requests } from "./requests.ts";

/** The methods of `urxvt::term`. Each request starts with the terminal's number and the calling extension's. */
export function terminalRequests(perl: Pick<Perl, "registry" | "channel">): Requests {
  const { registry } = perl;
  return {
    method(termId, memberId, name, ...args) {
      return callMethod(registry.callee(termId, memberId), String(name), args);
    },
    keysym_resources: (termId) => listOf(toPerl(registry.terms.get(termId).x_resource_family("keysym").flat(), "x")),
    argv: (termId) => listOf(toPerl(registry.terms.get(termId).argv, "x")),
    line: (termId, _, row) => describeLine(registry.terms.get(termId), Math.trunc(numberFromPerl(row))),
    pass_pty(termId) {
      const fd = registry.terms.get(termId).pty_fd;
      return [fd, perl.channel.passDescriptor(fd)];
    },
    get_property(termId, _, window, atom) {
      const property = registry.terms.get(termId).XGetWindowProperty(Number(window), Number(atom));
      if (!property) return [];
      const [type, format, octets] = property;
      return [type, format, format === 32 ? widenItems(octets) : octets];
    },
    change_property(termId, _, ...args) {
      const [window, atom, type, format] = args.map(numberFromPerl);
      const octets = octetsFromPerl(args[4]);
      registry.terms
        .get(termId)
        .XChangeProperty(window, atom, type, format, format === 32 ? narrowItems(octets) : octets);
      return [];
    },
  };
}
