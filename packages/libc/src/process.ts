import { CLD_DUMPED, CLD_EXITED, P_PID, PR_SET_NAME, SYS_pidfd_open, WEXITED, WNOHANG, WNOWAIT } from "./constants.ts";
import { SIGINFO } from "./layouts.ts";
import { declare } from "./library.ts";

const CORE_FLAG = 0x80;

const waitid = declare<(kind: number, id: number, info: Int32Array, options: number) => number>(
  "int waitid(int, int, void *, int)",
);
const syscall = declare<(number: number, first: number, second: number) => number>("long syscall(long, long, long)");
const prctl = declare<(option: number, type: string, value: unknown) => number>("int prctl(int, ...)");

/** Ends the process without waiting for its threads, and without Node's cleaning up. */
export const exitAtOnce: (status: number) => never = declare("void _exit(int)");

/** A descriptor that becomes readable when the process ends. -1 if it is gone, and before Linux 5.3. */
export function openPidfd(pid: number): number {
  return syscall(SYS_pidfd_open, pid, 0);
}

/** A child's status as `waitpid` encodes it. Undefined while it runs; -1 if it is no child, or was collected. */
export function waitStatus(pid: number, { collect }: { collect: boolean }): number | undefined {
  const info = new Int32Array(SIGINFO.bytes / 4);
  if (waitid(P_PID, pid, info, WEXITED | WNOHANG | (collect ? 0 : WNOWAIT)) < 0) return -1;
  if (info[SIGINFO.si_pid / 4] === 0) return undefined;
  const code = info[SIGINFO.si_code / 4];
  const status = info[SIGINFO.si_status / 4];
  return code === CLD_EXITED ? status << 8 : status | (code === CLD_DUMPED ? CORE_FLAG : 0);
}

/** The name that `ps` and `pgrep` show. */
export function setProcessName(name: string): void {
  prctl(PR_SET_NAME, "const char *", name);
}
