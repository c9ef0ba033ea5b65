import * as api from "@urxvt-ts/api";
import { booleanFromPerl, nameFromPerl, numberFromPerl, toPerl } from "../convert.ts";
import { hashOf, listOf, type Value } from "../wire.ts";
import type { Perl, Requests } from "./requests.ts";

/** With their numbers of arguments. The layout of a rend is the API's secret, so Perl asks, and remembers the answers. */
export const RENDITION_FUNCTIONS = {
  GET_BASEFG: 1,
  GET_BASEBG: 1,
  GET_CUSTOM: 1,
  SET_FGCOLOR: 2,
  SET_BGCOLOR: 2,
  SET_CUSTOM: 2,
  SET_COLOR: 3,
} as const;

/** The functions of package `urxvt`, and what concerns no single terminal. */
export function generalRequests(perl: Perl): Requests {
  const { registry, globals } = perl;
  const functions = { ...api };
  /** Messages go to the extension that runs, or else to any terminal. */
  const speaker = (memberId: Value) => registry.members.find(memberId)?.self ?? globals.termlist()[0];

  return {
    listen(memberId, hook, wanted) {
      perl.listen(Number(memberId), hook as api.HookName, booleanFromPerl(wanted));
      return [];
    },
    forward_signal(name) {
      perl.forwardSignal(String(name));
      return [];
    },
    warn(memberId, message) {
      speaker(memberId)?.warn(nameFromPerl(message));
      return [];
    },
    log(memberId, message) {
      speaker(memberId)?.log(nameFromPerl(message));
      return [];
    },
    rendition(name, ...args) {
      const [rend, first, second] = args.map(numberFromPerl);
      return [functions[name as keyof typeof RENDITION_FUNCTIONS](rend & 0x7fffffff, first, second)];
    },
    rend2mask: (spec, mask) => listOf(toPerl(api.rend2mask(String(spec ?? ""), numberFromPerl(mask)))),
    termlist: () => globals.termlist().map((term) => registry.termId(term)),

    /** Perl's own `TERM_INIT` and `TERM_EXT` are served from one entry in the terminal's. */
    new_term(memberId, env, name, ...args) {
      const opener = speaker(memberId);
      const prepare = (term: api.Term) => {
        for (const className of perl.channel.call("term_init", registry.termId(term)).map(String)) {
          const attach = (self: api.Extension) => perl.attach(self, className);
          globals.TERM_EXT.push(api.defineExtension(attach, perl.nameOf(className)));
        }
      };
      const variables = Object.entries(hashOf(env)).map(([key, value]) => [key, nameFromPerl(value)]);
      globals.TERM_INIT.push(prepare);
      try {
        const term = opener.new(Object.fromEntries(variables), nameFromPerl(name), ...args.map(nameFromPerl));
        return term ? [registry.termId(term)] : [];
      } finally {
        const unused = globals.TERM_INIT.indexOf(prepare);
        if (unused >= 0) globals.TERM_INIT.splice(unused, 1);
      }
    },

    /** Only the terminal can wait for the processes of `exec_async`. */
    watch_process(memberId, pid, callbackId) {
      const { self } = registry.members.get(memberId);
      const ended = perl.callback(callbackId);
      const watcher = self.pw().cb((_, status) => {
        watcher.dispose();
        ended(status);
      });
      watcher.start(Number(pid));
      return [];
    },
  };
}
