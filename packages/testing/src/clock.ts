import { type Clock, install } from "@sinonjs/fake-timers";

/** Waits in real time, whether or not the clock is faked. */
export const realSetTimeout = setTimeout;

const TIMERS = [
  "setTimeout",
  "clearTimeout",
  "setInterval",
  "clearInterval",
  "setImmediate",
  "clearImmediate",
] as const;

type CountedClock = Clock & { users?: number };

/** Stops the process's timers and `Date`. They are global, so all open test terminals share the clock. */
export function stopTime(now: Date | number | undefined): { clock: Clock; release(): void } {
  const running: CountedClock | undefined = Reflect.get(setTimeout, "clock");
  const clock: CountedClock =
    running ?? install({ now: Date.now(), toFake: [...TIMERS, "Date", "hrtime"], shouldClearNativeTimers: true });
  if (now !== undefined) clock.setSystemTime(now);
  // A clock that the test installed itself is never removed here.
  clock.users = (clock.users ?? (running ? 1 : 0)) + 1;
  return {
    clock,
    release() {
      clock.users = (clock.users ?? 1) - 1;
      if (clock.users === 0) clock.uninstall();
    },
  };
}
