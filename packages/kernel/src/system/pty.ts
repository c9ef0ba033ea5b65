import type { Heritage } from "@urxvt-ts/libc";

export interface PtyListener {
  /** The buffer is reused after the call. */
  data(bytes: Uint8Array, length: number): void;
  /** A read turn is over. With `more`, its time ran out while output was still coming. */
  drained(more: boolean): void;
  /** All output has been read, and the other side is closed or the child is gone. */
  ended(): void;
  /** Comes after the child's last output and before `ended`, unless the child closed its terminal and lived on. */
  exited(waitStatus: number): void;
}

export interface Pty {
  readonly fd: number;
  readonly pid: number | undefined;
  /** Bytes that the child has not yet accepted. */
  readonly queuedBytes: number;
  /** `EV_READ | EV_WRITE`; a direction that is left out is suspended. */
  events: number;
  /** Stops reading, whatever `events` says, until it is called with false. */
  hold?(on: boolean): void;
  /** Never blocks: what does not fit is copied to a queue. */
  write(bytes: Uint8Array): void;
  resize(cols: number, rows: number, width: number, height: number): void;
  isCanonical(): boolean;
  /** Hangs up. The listener hears nothing more. */
  close(): void;
}

export interface PtyOptions {
  file: string;
  args: readonly string[];
  /** The name that the program sees; `file` by default. */
  argv0?: string;
  env: Readonly<Record<string, string>>;
  cwd: string;
  cols: number;
  rows: number;
  /** In pixels. */
  width: number;
  height: number;
  utf8: boolean;
  /** The byte that erases a character; DEL by default. */
  erase?: number;
  /** Descriptors above 2 that the child gets. */
  inherit?: readonly number[];
  /** The limit on open files and the signals that the child starts with. */
  heritage?: Heritage;
}
