// All that we use of koffi beyond its documentation. koffi is pinned for this file's sake: check it at each upgrade.

/** The addon for glibc. koffi's own entry reads ELF headers to choose one, and takes several times as long. */
export const KOFFI_ADDON = `@koromix/koffi-linux-${process.arch}/linux_${process.arch}/koffi.node`;

export interface Readiness {
  readable: boolean;
  writable: boolean;
}

/** Called from outside Node's callback scope. A negative status is an error condition, and has stopped the handle. */
export type PollCallback = (status: number, readiness: Readiness) => void;

/** libuv's `uv_poll_t`. */
export interface PollHandle {
  start(wanted: Readiness, callback: PollCallback): void;
  stop(): void;
  close(): void;
  unref(): void;
}

export type LoopPoll = (fd: number, wanted: Readiness, callback: PollCallback) => PollHandle;

/** koffi's own declaration of it leaves out the callback's status. */
export function loopPollOf(koffi: { node: { poll: unknown } }): LoopPoll {
  return koffi.node.poll as LoopPoll;
}
