import { argumentsFromPerl, narrowItems, numberFromPerl, octetsFromPerl, toPerl, widenItems } from "../convert.ts";
import { describeLine } from "../hooks.ts";
import { SIGNATURES } from "../signatures.ts";
import { listOf } from "../wire.ts";
import type { Perl, Requests } from "./requests.ts";

/** These give an empty list where the others give `undef`. */
const MAY_GIVE_NOTHING = /^(?:ROW_|is_longer|exec_async)/;

/** The methods of `urxvt::term`. Each request starts with the terminal's number and the calling extension's. */
export function terminalRequests(perl: Pick<Perl, "registry" | "channel">): Requests {
  const { registry } = perl;
  return {
    method(termId, memberId, name, ...args) {
      const signature = SIGNATURES.get(String(name));
      if (!signature) throw new Error(`no method ${name}`);
      const term = registry.callee(termId, memberId);
      const member: unknown = Reflect.get(term, String(name));
      const result =
        typeof member === "function" ? member.apply(term, argumentsFromPerl(signature.args, args, term)) : member;
      const value = toPerl(result, signature.strings);
      return signature.list ? listOf(value) : value === undefined && MAY_GIVE_NOTHING.test(`${name}`) ? [] : [value];
    },
    argv: (termId) => listOf(toPerl(registry.terms.get(termId).argv, "x")),
    line: (termId, _, row) => describeLine(registry.terms.get(termId), Math.trunc(numberFromPerl(row))),
    pass_pty: (termId) => [perl.channel.passDescriptor(registry.terms.get(termId).pty_fd)],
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
