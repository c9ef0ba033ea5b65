import { MAX_PARAM_VALUE, MAX_PARAMS, OMITTED, Params } from "./params.ts";

/** The id of a malformed sequence, which is read to its end and ignored. */
const MALFORMED = -1;

/** A sequence's private prefix, intermediate and final bytes as one number: `sequenceId("?$p")`. */
function sequenceId(name: string): number {
  let id = 0;
  for (const char of name) id = (id << 8) | char.charCodeAt(0);
  return id;
}

export function sequenceName(id: number): string {
  return id > 0 ? sequenceName(id >> 8) + String.fromCharCode(id & 0xff) : "";
}

export function byId<Handler>(handlers: Record<string, Handler>): ReadonlyMap<number, Handler> {
  return new Map(Object.entries(handlers).map(([name, handler]) => [sequenceId(name), handler]));
}

/** Collects, a byte at a time, what follows ESC, CSI or DCS up to the final byte. */
export class Header {
  readonly params = new Params();
  id = 0;
  private started = false;
  private pastParams = false;
  private overflowed = false;

  begin(): void {
    this.id = 0;
    this.started = false;
    this.pastParams = false;
    this.overflowed = false;
    this.params.length = 1;
    this.params.colons = 0;
    this.params.values[0] = OMITTED;
  }

  /** Takes an intermediate or final byte. */
  addToId(byte: number): void {
    this.id = this.id === MALFORMED || this.id > 0xffff ? MALFORMED : (this.id << 8) | byte;
    this.pastParams = true;
  }

  /** Takes a printable byte of a CSI or DCS. True if it was the final one. */
  add(byte: number): boolean {
    if (byte < 0x30 || byte >= 0x40) this.addToId(byte);
    else if (this.pastParams) this.id = MALFORMED;
    else if (byte >= 0x3c) this.id = this.started ? MALFORMED : byte;
    else this.addToParams(byte);
    this.started = true;
    return byte >= 0x40;
  }

  private addToParams(byte: number): void {
    const { params } = this;
    if (byte > 0x39 && params.length === MAX_PARAMS) this.overflowed = true;
    if (this.overflowed) return;
    if (byte > 0x39) {
      if (byte === 0x3a) params.colons |= 1 << params.length;
      params.values[params.length++] = OMITTED;
    } else {
      const last = params.length - 1;
      params.values[last] = Math.min(params.get(last) * 10 + byte - 0x30, MAX_PARAM_VALUE);
    }
  }
}
