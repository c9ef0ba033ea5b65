import { closeSync, existsSync } from "node:fs";
import { openPidfd, waitStatus } from "@urxvt-ts/libc";
import { DescriptorPoll, EV_READ } from "./descriptor-poll.ts";

/** Reported for a process that is not a child of this one, or whose status was already collected. */
export const UNKNOWN_STATUS = -1;

const FALLBACK_CHECK_MS = 50;

interface Wait {
  close(): void;
  unref(): void;
}

/** Reports the wait status without collecting it, so a process can have any number of watchers. Returns a canceller. */
export function watchExit(pid: number, onExit: (status: number) => void): () => void {
  return waitForExit(pid, onExit).close;
}

/** Reports a child's wait status, and then collects it so that no zombie stays. */
export function reapOnExit(pid: number, onExit: (status: number) => void = () => {}): { unref(): void } {
  return waitForExit(pid, (status) => {
    // A whole turn of the loop passes first, in which the other watchers see the status.
    setImmediate(() => setImmediate(() => waitStatus(pid, { collect: true })));
    onExit(status);
  });
}

function waitForExit(pid: number, onExit: (status: number) => void): Wait {
  const finish = () => {
    wait.close();
    onExit(waitStatus(pid, { collect: false }) ?? UNKNOWN_STATUS);
  };
  const wait = waitOnPidfd(pid, finish) ?? waitByChecking(pid, finish);
  return wait;
}

function waitOnPidfd(pid: number, finish: () => void): Wait | undefined {
  const fd = openPidfd(pid);
  if (fd < 0) return undefined;
  const poll = new DescriptorPoll(fd, EV_READ, finish);
  let open = true;
  return {
    unref: () => poll.unref(),
    close() {
      poll.close();
      if (open) closeSync(fd);
      open = false;
    },
  };
}

/** For a process that is already gone, and for kernels before 5.3. */
function waitByChecking(pid: number, finish: () => void): Wait {
  const interval = setInterval(() => {
    const status = waitStatus(pid, { collect: false });
    if (status === UNKNOWN_STATUS ? !existsSync(`/proc/${pid}`) : status !== undefined) finish();
  }, FALLBACK_CHECK_MS);
  return { unref: () => interval.unref(), close: () => clearInterval(interval) };
}
