import * as api from "@urxvt-ts/api";
import { booleanFromPerl, nameFromPerl, numberFromPerl } from "../convert.ts";
import { rendFromPerl, rendToPerl } from "../renditions.ts";
import { hashOf, type Value } from "../wire.ts";
import type { Perl, Requests } from "./requests.ts";

/** The functions of package `urxvt`, and what concerns no single terminal. */
export function generalRequests(perl: Perl): Requests {
  const { registry, globals } = perl;
  /** Messages go to the extension that runs, or else to any terminal. */
  const speaker = (memberId: Value) => registry.members.find(memberId)?.self ?? globals.termlist()[0];
  const teller = (memberId: Value) => speaker(memberId) ?? globals;

  return {
    listen(memberId, hook, wanted) {
      perl.listen(Number(memberId), hook as api.HookName, booleanFromPerl(wanted));
      return [];
    },
    warn(memberId, message) {
      teller(memberId).warn(nameFromPerl(message));
      return [];
    },
    log(memberId, message) {
      teller(memberId).log(nameFromPerl(message));
      return [];
    },
    true_color(rend, color, isForeground) {
      const set = booleanFromPerl(isForeground) ? api.SET_FGCOLOR : api.SET_BGCOLOR;
      return [rendToPerl(set(rendFromPerl(numberFromPerl(rend)), numberFromPerl(color)))];
    },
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
        const script = registry.members.find(memberId)?.self;
        if (term && script) perl.tabs.opened(term, script);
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
