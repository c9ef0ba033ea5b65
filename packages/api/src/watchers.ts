import type { Guard } from "./values.ts";

/** Times are Unix seconds with a fraction. A new timer is running and due now. An interval of 0 fires once. */
export interface Timer extends Guard {
  cb(callback: (timer: Timer) => unknown): this;
  set(at: number, interval?: number): this;
  start(at?: number, interval?: number): this;
  after(delay: number, interval?: number): this;
  interval(seconds: number): this;
  at(): number;
  stop(): this;
}

/** Fires for as long as a descriptor is ready. It reads nothing itself. */
export interface IoWatcher extends Guard {
  cb(callback: (watcher: IoWatcher, ready: number) => unknown): this;
  fd(fd: number): this;
  /** `EV_READ`, `EV_WRITE` or both. */
  events(mask: number): this;
  start(): this;
  stop(): this;
}

/** Fires again and again while the terminal has nothing else to do. */
export interface IdleWatcher extends Guard {
  cb(callback: (watcher: IdleWatcher) => unknown): this;
  start(): this;
  stop(): this;
}

/** Fires once, when a child process ends. `status` is as `waitpid` gives it. */
export interface ProcessWatcher extends Guard {
  cb(callback: (watcher: ProcessWatcher, status: number) => unknown): this;
  start(pid: number): this;
  stop(): this;
  rpid(): number;
  rstatus(): number;
}
