import type { CellTables } from "../cell-tables.ts";
import type { Line } from "../line.ts";
import { Page } from "./page.ts";
import { pack, packedSizeLimit, RecordReader } from "./record.ts";

const PAGE_WORDS = 1 << 15;

/**
 * The rows that have left the screen, packed into pages that are allocated as needed and reused once their rows have
 * expired. A row keeps its index, from `start` up to `end`, while it is here.
 */
export class History {
  start = 0;
  end = 0;
  private limit = 0;
  private last = new Page(0);
  private pages: Page[] = [];
  /** The page of the latest lookup; the next is usually in it too. */
  private recent = this.last;
  private readonly reader = new RecordReader(this.last);

  constructor(limit: number) {
    this.limit = limit;
  }

  get size(): number {
    return this.end - this.start;
  }

  /** Bytes of memory held. */
  get byteLength(): number {
    return this.pages.reduce((sum, page) => sum + page.words.byteLength, 0);
  }

  /** Oldest first. The first may begin with rows that have expired. */
  get allPages(): readonly Page[] {
    return this.pages;
  }

  setLimit(limit: number): void {
    this.limit = limit;
    this.start = Math.max(this.start, this.end - limit);
    this.takeExpiredPages();
  }

  push(line: Line, tables: CellTables): void {
    if (this.limit === 0) return;
    pack(line, tables, this.pageWithRoom(packedSizeLimit(line)));
    this.advance();
  }

  /** Appends a row of another history as it is. */
  pushPacked({ page, slot }: RecordReader): void {
    this.pageWithRoom(page.end(slot) - page.start(slot)).append(page, slot);
    this.advance();
  }

  /** Appends `count` rows that lie packed one after another; `ends` says where each stops. */
  pushRecords(records: Int32Array, ends: Int32Array, count: number): void {
    if (this.limit === 0) return;
    for (let done = 0; done < count; ) {
      const page = this.pageWithRoom(ends[done] - (done === 0 ? 0 : ends[done - 1]));
      const taken = page.appendRecords(records, ends, done, count);
      done += taken;
      this.end += taken;
      this.start = Math.max(this.start, this.end - this.limit);
    }
  }

  /** Appends the rows of a page, which becomes this history's. */
  pushPage(page: Page): void {
    if (this.last.count === 0) this.pages.pop();
    page.first = this.end;
    this.last = page;
    this.pages.push(page);
    this.end += page.count;
    this.setLimit(this.limit);
  }

  removeLast(): void {
    if (this.last.count === 0) {
      this.pages.pop();
      this.last = this.pages[this.pages.length - 1];
    }
    this.last.removeLast();
    this.end--;
  }

  /** The reader is shared: it is valid until the next call. */
  read(index: number): RecordReader {
    const page = this.pageOf(index);
    const edited = page.edited?.get(index - page.first);
    return edited ? this.reader.pointAt(edited, 0) : this.reader.pointAt(page, index - page.first);
  }

  replace(index: number, line: Line, tables: CellTables): void {
    const roomy = new Page(packedSizeLimit(line) + 1);
    pack(line, tables, roomy);
    const tight = new Page(roomy.used + 1);
    tight.append(roomy, 0);
    const page = this.pageOf(index);
    page.edited ??= new Map();
    page.edited.set(index - page.first, tight);
    page.revision++;
  }

  private advance(): void {
    if (++this.end - this.start > this.limit) this.start++;
  }

  private pageWithRoom(words: number): Page {
    if (this.last.room < words) this.addPage(words);
    return this.last;
  }

  private addPage(words: number): void {
    if (this.last.count === 0) this.pages.pop();
    const spare = this.takeExpiredPages().find((page) => page.words.length > words);
    this.last = spare ?? new Page(Math.max(PAGE_WORDS, words * 4));
    this.last.reuse(this.end);
    this.pages.push(this.last);
  }

  private takeExpiredPages(): Page[] {
    const { pages } = this;
    let count = 0;
    while (count + 1 < pages.length && pages[count + 1].first <= this.start) count++;
    return pages.splice(0, count);
  }

  private pageOf(index: number): Page {
    const { recent, pages } = this;
    if (index >= recent.first && index < recent.first + recent.count) return recent;
    let low = 0;
    for (let high = pages.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (pages[middle].first <= index) low = middle;
      else high = middle - 1;
    }
    this.recent = pages[low];
    return this.recent;
  }
}
