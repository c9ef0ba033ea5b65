type Item = Buffer | (() => void);

const TAKEN = () => {};

/** Events and deferred work, in the order of their arrival, until the event loop gets to them. */
export class EventQueue {
  private items: Item[] = [];
  private head = 0;

  get empty(): boolean {
    return this.head === this.items.length;
  }

  push(item: Item): void {
    this.items.push(item);
  }

  /** The next item, if it is an event. */
  peek(): Buffer | undefined {
    const next = this.items[this.head];
    return typeof next === "function" ? undefined : next;
  }

  /** Returns a function that gives the next matching event at each call. With `take` it leaves the queue. */
  search(matches: (packet: Buffer) => boolean, take: boolean): () => Buffer | undefined {
    let next = this.head;
    return () => {
      for (; next < this.items.length; next++) {
        const item = this.items[next];
        if (typeof item === "function" || !matches(item)) continue;
        this.items[next++] = take ? TAKEN : item;
        return item;
      }
      return undefined;
    };
  }

  /** Leaves what arrives meanwhile to the next turn, so that a stream of events cannot starve the ptys. */
  drain(handle: (item: Item) => void): void {
    const end = this.items.length;
    while (this.head < end) handle(this.items[this.head++]);
    this.items = this.items.slice(end);
    this.head = 0;
  }
}
