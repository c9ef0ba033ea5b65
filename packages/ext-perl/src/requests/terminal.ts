import type { Term } from "@urxvt-ts/api";
import { narrowItems, numberFromPerl, octetsFromPerl, toPerl, widenItems } from "../convert.ts";
import { describeLine } from "../hooks.ts";
import { callMethod } from "../methods.ts";
import { listOf, type Value } from "../wire.ts";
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
    members: (termId, _, ...names) => names.flatMap((name) => callMethod(registry.terms.get(termId), String(name), [])),
    get_property: (termId, _, window, atom) => propertyOf(registry.terms.get(termId), Number(window), Number(atom)),
    own_properties(termId) {
      const term = registry.terms.get(termId);
      const atoms = term.has_window ? term.XListProperties(term.parent) : [];
      return atoms.map((atom) => [atom, ...propertyOf(term, term.parent, atom)]);
    },
    change_property(termId, _, ...args) {
      const [window, atom, type, format] = args.map(numberFromPerl);
      const given = octetsFromPerl(args[4]);
      const octets = format === 16 ? given.subarray(0, given.length & ~1) : given;
      registry.terms
        .get(termId)
        .XChangeProperty(window, atom, type, format, format === 32 ? narrowItems(octets) : octets);
      return [];
    },
  };
}

function propertyOf(term: Term, window: number, atom: number): Value[] {
  const property = term.XGetWindowProperty(window, atom);
  if (!property) return [];
  const [type, format, octets] = property;
  return [type, format, format === 32 ? widenItems(octets) : octets];
}
