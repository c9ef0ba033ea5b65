import type { Connection } from "../connection/connection.ts";
import { Patience } from "../connection/patience.ts";

/** A window manager may not map the window at all, as when it belongs on another workspace. */
const MAPPING_TIMEOUT_MS = 500;

/** Knows when a new window has been given its real size: by the window manager, or by the terminal that hosts it. */
export class FirstMapping {
  private pending: Patience | undefined;
  private readonly waiting: (() => void)[] = [];
  private disposed = false;

  constructor(
    private readonly x: Connection,
    private readonly host: FirstMapping | undefined,
    private readonly takeSize: () => void,
  ) {}

  requested(): void {
    this.pending ??= new Patience(this.x, MAPPING_TIMEOUT_MS, () => this.settle());
  }

  settle(): void {
    this.pending?.cancel();
    this.pending = undefined;
    for (const finish of this.waiting.splice(0)) finish();
  }

  whenPlaced(done: () => void): void {
    const finish = () => {
      if (!this.disposed) this.takeSize();
      if (!this.disposed) done();
    };
    // A host may still be starting, and not yet have asked to be mapped.
    this.x.fence(() => {
      if (this.host) this.host.whenPlaced(finish);
      else if (this.pending) this.waiting.push(finish);
      else finish();
    });
  }

  dispose(): void {
    this.disposed = true;
    this.settle();
  }
}
