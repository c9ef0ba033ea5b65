import type { Extension, Guard, Term } from "@urxvt-ts/api";
import type { Evaluator } from "../evaluate.ts";
import type { HandlerSet } from "../runtime/handlers.ts";
import type { Owner } from "../runtime/owner.ts";
import type { Supervisor } from "../runtime/supervisor.ts";
import { watcherCalls } from "./watchers.ts";

const MAX_LIMITED_SECONDS = 1;
const MAX_KEPT_LENGTH = 16 << 10;

type Members = Omit<Extension, keyof Term | "name" | "term" | "urxvt">;

export interface ExtensionParts {
  owner: Owner;
  handlers: HandlerSet;
  supervisor: Pick<Supervisor, "call" | "within">;
  evaluator: Evaluator;
}

/** What an extension object has beyond its terminal. */
export function extensionCalls(self: Extension, { owner, handlers, supervisor, evaluator }: ExtensionParts): Members {
  return {
    ...watcherCalls(owner),
    enable: (added) => handlers.enable(added),
    disable: (...hooks) => handlers.disable(hooks),
    on: (added) => handlers.on(added),
    watch_lines: (texts, callback) => handlers.watchLines(texts, callback),
    own: (cleanup): Guard => owner.hold(owner.wrap("a cleanup", cleanup)),
    callback: (callback) => owner.wrap("a callback", callback),
    detach: (reason) => owner.turnOff(reason),
    run_guarded: (label, work) => (owner.turnedOff.has(label) ? undefined : supervisor.call(owner, label, work, true)),
    run_limited: (seconds, work) => supervisor.within(Math.min(seconds, MAX_LIMITED_SECONDS) * 1000, work),
    evaluate: (code, origin) => self.run_guarded(origin, () => evaluator.evaluate(self, code, origin)),
    compile_foreign: (code, origin) => evaluator.compileForeign(self, code, origin),
    keep_state(state) {
      const json: string | undefined = JSON.stringify(state);
      if (json && json.length > MAX_KEPT_LENGTH)
        throw new RangeError(`keep_state takes at most ${MAX_KEPT_LENGTH} characters of JSON`);
      owner.home.keeping?.setState(owner.name, json);
    },
    kept_state() {
      const json = owner.home.keeping?.stateOf(owner.name);
      return json === undefined ? undefined : JSON.parse(json);
    },
    kept_terminals: () => owner.home.keeping?.waitingTerminals ?? 0,
  };
}
