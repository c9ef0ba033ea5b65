import { closeSync, existsSync } from "node:fs";
import koffi from "koffi";
import { DescriptorPoll, EV_READ } from "./descriptor-poll.ts";
import { syscall, waitId } from "./libc.ts";

/** Reported for a process that is not a child of this one, or whose status was already collected. */
export const UNKNOWN_STATUS = -1;

const SYS_PIDFD_OPEN = 434;
const P_PID = 1;
const WNOHANG = 1;
const WEXITED = 4;
const WNOWAIT = 0x1000000;
const CLD_EXITED = 1;
const CLD_DUMPED = 3;
const CORE_FLAG = 0x80;
const FALLBACK_CHECK_MS = 50;

/** Indexes into a `siginfo_t`, whose union is aligned like a pointer. */
const SI_CODE = 2;
const SI_PID = koffi.sizeof("void *") === 8 ? 4 : 3;
const SI_STATUS = SI_PID + 2;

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
    setImmediate(() => setImmediate(() => statusOf(pid, 0)));
    onExit(status);
  });
}

function waitForExit(pid: number, onExit: (status: number) => void): Wait {
  const finish = () => {
    wait.close();
    onExit(statusOf(pid, WNOWAIT) ?? UNKNOWN_STATUS);
  };
  const wait = waitOnPidfd(pid, finish) ?? waitByChecking(pid, finish);
  return wait;
}

function waitOnPidfd(pid: number, finish: () => void): Wait | undefined {
  const fd = syscall(SYS_PIDFD_OPEN, pid, 0);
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
    const status = statusOf(pid, WNOWAIT);
    if (status === UNKNOWN_STATUS ? !existsSync(`/proc/${pid}`) : status !== undefined) finish();
  }, FALLBACK_CHECK_MS);
  return { unref: () => interval.unref(), close: () => clearInterval(interval) };
}

/** The status as `waitpid` encodes it; undefined while the child runs. */
function statusOf(pid: number, options: number): number | undefined {
  const info = new Int32Array(32);
  if (waitId(P_PID, pid, info, WEXITED | WNOHANG | options) < 0) return UNKNOWN_STATUS;
  if (info[SI_PID] === 0) return undefined;
  if (info[SI_CODE] === CLD_EXITED) return info[SI_STATUS] << 8;
  return info[SI_STATUS] | (info[SI_CODE] === CLD_DUMPED ? CORE_FLAG : 0);
}
