import koffi from "koffi";
import type { PollHandle } from "./koffi-internals.ts";
import { declare, type Pointer } from "./library.ts";
import { pollInLoop } from "./poll.ts";

const UV_SIGNAL = 16;
const UV_RUN_NOWAIT = 2;

// Node exports libuv, for addons.
const uv = {
  loopNew: declare<() => Pointer>("void *uv_loop_new()"),
  loopDelete: declare<(loop: Pointer) => void>("void uv_loop_delete(void *)"),
  run: declare<(loop: Pointer, mode: number) => number>("int uv_run(void *, int)"),
  backendFd: declare<(loop: Pointer) => number>("int uv_backend_fd(void *)"),
  handleSize: declare<(type: number) => number>("size_t uv_handle_size(int)"),
  signalInit: declare<(loop: Pointer, handle: Pointer) => number>("int uv_signal_init(void *, void *)"),
  signalStart: declare<(handle: Pointer, callback: Pointer, signal: number) => number>(
    "int uv_signal_start(void *, void *, int)",
  ),
  close: declare<(handle: Pointer, callback: null) => void>("void uv_close(void *, void *)"),
};

/**
 * Catches signals in an event loop of its own, so that they can be taken while Node's is blocked. Node's listeners
 * get them too. A caught signal has no default effect.
 */
export class SignalQueue {
  private readonly loop = uv.loopNew();
  private readonly handles = new Map<number, Pointer>();
  private readonly arrived: number[] = [];
  private readonly callback = koffi.register(
    (_: Pointer, signal: number) => this.arrived.push(signal),
    koffi.pointer(koffi.proto("void", ["void *", "int"])),
  );
  private readonly poll: PollHandle;

  /** Node's loop calls `ready` while there are signals to take. */
  constructor(ready: () => void) {
    // The callback of a poll must not close it, and is outside Node's scope for ticks and promises.
    const later = () => {
      this.collect();
      setImmediate(ready);
    };
    this.poll = pollInLoop(uv.backendFd(this.loop), { readable: true, writable: false }, later);
    this.poll.unref();
  }

  /** Numbers that the C library keeps for itself are left out. */
  catch(signals: readonly number[]): void {
    for (const signal of signals.filter((each) => !this.handles.has(each))) {
      const handle = koffi.alloc("char", uv.handleSize(UV_SIGNAL));
      uv.signalInit(this.loop, handle);
      uv.signalStart(handle, this.callback, signal);
      this.handles.set(signal, handle);
    }
    // The loop's descriptor reports nothing until it has run.
    this.collect();
  }

  /** Gives a signal its default effect again, unless Node listens for it. */
  release(signal: number): void {
    const handle = this.handles.get(signal);
    if (!this.handles.delete(signal)) return;
    uv.close(handle, null);
    this.collect();
    koffi.free(handle);
  }

  /** The signals that have come since the last call. */
  take(): number[] {
    this.collect();
    return this.arrived.splice(0);
  }

  close(): void {
    this.poll.close();
    for (const signal of this.handles.keys()) this.release(signal);
    uv.loopDelete(this.loop);
    koffi.unregister(this.callback);
  }

  private collect(): void {
    uv.run(this.loop, UV_RUN_NOWAIT);
  }
}
