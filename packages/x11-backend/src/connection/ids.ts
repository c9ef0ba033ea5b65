/** Events and other clients may still refer to an id that was just freed, so it waits behind this many others. */
const QUARANTINE = 1024;

/** Hands out resource ids, and takes freed ones back so that a long-lived daemon never runs out. */
export class ResourceIds {
  private readonly step: number;
  private readonly freed = new Set<number>();
  private last = 0;

  constructor(
    private readonly base: number,
    private readonly mask: number,
  ) {
    this.step = mask & -mask;
  }

  allocate(): number {
    const exhausted = this.last + this.step > this.mask;
    if (exhausted || this.freed.size > QUARANTINE) {
      const [oldest] = this.freed;
      if (oldest === undefined) throw new Error("out of X resource ids");
      this.freed.delete(oldest);
      return oldest;
    }
    this.last += this.step;
    return this.base + this.last;
  }

  free(id: number): void {
    this.freed.add(id);
  }
}
