import type { Guard } from "@urxvt-ts/api";
import { TimeoutError } from "@urxvt-ts/watchdog";
import type { Supervisor } from "./supervisor.ts";

type Callback = (...args: unknown[]) => unknown;
type Start = "setTimeout" | "setInterval" | "setImmediate";
type Stop = "clearTimeout" | "clearInterval" | "clearImmediate";

/** Node's timer functions as extensions' files see them: a timer runs as a hook does, and ends with its extension. */
export function ownedTimers(supervisor: Supervisor): Record<Start | Stop, unknown> {
  const guards = new WeakMap<object, Guard>();
  const node = (name: Start | Stop, ...args: unknown[]) => (globalThis[name] as Callback)(...args);

  /** A timer from a file's top level has no owner. If it gets stuck, the stack of its creation names the file. */
  const shared = (start: Start, stop: Stop, callback: Callback, rest: unknown[]) => {
    const overdue = new TimeoutError(`${start} takes too long, and is stopped`);
    const fire = (...args: unknown[]) => {
      try {
        supervisor.runShared(() => callback.apply(timer, args));
      } catch (error) {
        if (!(error instanceof TimeoutError)) throw error;
        node(stop, timer);
        throw overdue;
      }
    };
    const timer = node(start, fire, ...rest);
    return timer;
  };

  const starter = (start: Start, stop: Stop) => {
    const owned = (callback: Callback, ...rest: unknown[]) => {
      const owner = supervisor.current;
      if (typeof callback !== "function") return node(start, callback, ...rest);
      if (!owner) return shared(start, stop, callback, rest);
      let fired = false;
      const fire = (...args: unknown[]) => {
        fired = start !== "setInterval";
        if (fired) guard.dispose();
        owner.run(start, () => callback.apply(timer, args));
      };
      const timer = node(start, fire, ...rest) as object;
      // A timer that has fired is not cleared, so that it can still be refreshed.
      const guard = owner.hold(() => fired || node(stop, timer));
      guards.set(timer, guard);
      return timer;
    };
    const promisified = Symbol.for("nodejs.util.promisify.custom");
    return Object.defineProperty(owned, promisified, { get: () => Reflect.get(globalThis[start], promisified) });
  };
  const stopper = (stop: Stop) => (timer: object) => {
    node(stop, timer);
    guards.get(timer)?.dispose();
  };

  return {
    setTimeout: starter("setTimeout", "clearTimeout"),
    setInterval: starter("setInterval", "clearInterval"),
    setImmediate: starter("setImmediate", "clearImmediate"),
    clearTimeout: stopper("clearTimeout"),
    clearInterval: stopper("clearInterval"),
    clearImmediate: stopper("clearImmediate"),
  };
}
