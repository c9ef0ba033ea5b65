/** An OSC 8 hyperlink. `id` is "" if the program gave none. */
export interface Link {
  readonly uri: string;
  readonly id: string;
}

const MAX_LINK_LENGTH = 8192;
const MAX_LINKS = 32768;
const MAX_TOTAL_LENGTH = 4 << 20;

/** Numbers the most recent links. Numbers are not reused, so text whose link has expired is just text. */
export class Links {
  /** The number of the first link that has not expired. */
  oldest = 1;
  /** Each link as "id;uri". An id cannot hold a semicolon. */
  private readonly byNumber = new Map<number, string>();
  private readonly numbers = new Map<string, number>();
  private totalLength = 0;

  get size(): number {
    return this.byNumber.size;
  }

  /** Gives 0, no link, for one that is empty or too long. */
  add({ uri, id }: Link): number {
    if (uri === "" || uri.length + id.length > MAX_LINK_LENGTH) return 0;
    const name = `${id};${uri}`;
    const known = this.numbers.get(name);
    if (known !== undefined) return known;
    // Copied, since a slice would keep the whole sequence that it came from in memory.
    const key = Buffer.from(name).toString();
    this.totalLength += key.length;
    while (this.byNumber.size >= MAX_LINKS || this.totalLength > MAX_TOTAL_LENGTH) this.expireOldest();
    const number = this.oldest + this.byNumber.size;
    this.byNumber.set(number, key);
    this.numbers.set(key, number);
    return number;
  }

  get(number: number): Link | undefined {
    const key = this.byNumber.get(number);
    if (key === undefined) return undefined;
    const split = key.indexOf(";");
    return { uri: key.slice(split + 1), id: key.slice(0, split) };
  }

  private expireOldest(): void {
    const key = this.byNumber.get(this.oldest) ?? "";
    this.byNumber.delete(this.oldest++);
    this.numbers.delete(key);
    this.totalLength -= key.length;
  }
}
