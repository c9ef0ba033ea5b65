import { watchExit } from "../os/process-exit.ts";
import { Watcher } from "./watcher.ts";

/** Fires once, with the raw wait status, when a process ends. */
export class ProcessWatcher extends Watcher<[status: number]> {
  private pid = 0;
  private ended = { pid: 0, status: 0 };

  start(pid = this.pid): this {
    if (!Number.isInteger(pid) || pid <= 0) throw new RangeError(`pw: ${pid} is not a process id`);
    this.pid = pid;
    return this.restart();
  }

  /** The process that ended last. */
  rpid(): number {
    return this.ended.pid;
  }

  rstatus(): number {
    return this.ended.status;
  }

  protected arm(): () => void {
    return watchExit(this.pid, (status) => {
      this.ended = { pid: this.pid, status };
      this.stop().fire(status);
    });
  }
}
