import { closeSync } from "node:fs";
import { DescriptorPoll, EV_READ } from "@urxvt-ts/anyevent";
import { TimerDescriptor } from "@urxvt-ts/libc";

/** A timer that is set and cleared again and again. */
export interface Alarm {
  /** In place of any earlier time. */
  set(milliseconds: number): void;
  clear(): void;
  dispose(): void;
}

export type AlarmFactory = (ring: () => void) => Alarm;

/** By `setTimeout`, which a test can fake. */
export const timeoutAlarm: AlarmFactory = (ring) => {
  let timer: NodeJS.Timeout | undefined;
  const clear = () => clearTimeout(timer);
  return {
    set(milliseconds) {
      clear();
      timer = setTimeout(ring, milliseconds);
    },
    clear,
    dispose: clear,
  };
};

/** Node's timers wake the process even once they are cleared. This one does not, and costs less to set. */
export const descriptorAlarm: AlarmFactory = (ring) => {
  let timer: TimerDescriptor | undefined;
  try {
    timer = new TimerDescriptor();
    return alarmOn(timer, ring);
  } catch {
    // Out of descriptors.
    if (timer) closeSync(timer.fd);
    return timeoutAlarm(ring);
  }
};

function alarmOn(timer: TimerDescriptor, ring: () => void): Alarm {
  const poll = new DescriptorPoll(timer.fd, EV_READ, () => {
    timer.set(0);
    ring();
  });
  poll.unref();
  return {
    set: (milliseconds) => timer.set(milliseconds),
    clear: () => timer.set(0),
    dispose() {
      poll.close();
      closeSync(timer.fd);
    },
  };
}
