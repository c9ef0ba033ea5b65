import * as anyevent from "@urxvt-ts/anyevent";
import type { Extension } from "@urxvt-ts/api";
import type { Owner } from "../runtime/owner.ts";
import type { Supervisor } from "../runtime/supervisor.ts";

/** Shorter intervals would only keep a core busy. */
const MIN_INTERVAL_SECONDS = 0.001;

function watchersOf(owner: Owner): anyevent.Watchers {
  return anyevent.createWatchers({
    own(watcher) {
      let running = true;
      const guard = owner.hold(() => running && watcher.dispose());
      return () => {
        running = false;
        guard.dispose();
      };
    },
    run: (callback) => owner.run("a watcher", callback),
  });
}

export function watcherCalls(owner: Owner): Pick<Extension, "after" | "every" | "timer" | "iow" | "iw" | "pw"> {
  const timer = () => watchersOf(owner).timer();
  return {
    timer,
    iow: () => watchersOf(owner).iow(),
    iw: () => watchersOf(owner).iw(),
    pw: () => watchersOf(owner).pw(),
    after: (seconds, callback) =>
      timer()
        .after(seconds)
        .cb(() => callback()),
    every: (seconds, callback) =>
      timer()
        .after(seconds, Math.max(seconds, MIN_INTERVAL_SECONDS))
        .cb(() => callback()),
  };
}

/** The anyevent package as extensions import it: a watcher belongs to the extension that makes it. */
export function ownedAnyEvent(supervisor: Supervisor): object {
  const current = (): anyevent.Watchers => (supervisor.current ? watchersOf(supervisor.current) : anyevent);
  const factory = (kind: "timer" | "iow" | "iw" | "pw") => {
    function make() {
      return current()[kind]();
    }
    return Object.assign(make, { new: make });
  };
  const AnyEvent = new Proxy(anyevent.AnyEvent, { get: (_, member) => Reflect.get(current().AnyEvent, member) });
  return { ...anyevent, timer: factory("timer"), iow: factory("iow"), iw: factory("iw"), pw: factory("pw"), AnyEvent };
}
