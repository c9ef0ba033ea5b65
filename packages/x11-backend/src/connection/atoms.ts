const INTERN_ATOM = 16;
const GET_ATOM_NAME = 17;
const MAX_NAME_LENGTH = 0xffff;
const MAX_CACHED = 4096;

/** Atoms that the protocol predefines. */
export const Atom = {
  PRIMARY: 1,
  SECONDARY: 2,
  ATOM: 4,
  CARDINAL: 6,
  CUT_BUFFER0: 9,
  INTEGER: 19,
  PIXMAP: 20,
  RESOURCE_MANAGER: 23,
  STRING: 31,
  WINDOW: 33,
  WM_COMMAND: 34,
  WM_HINTS: 35,
  WM_CLIENT_MACHINE: 36,
  WM_ICON_NAME: 37,
  WM_NAME: 39,
  WM_NORMAL_HINTS: 40,
  WM_SIZE_HINTS: 41,
  WM_CLASS: 67,
  WM_TRANSIENT_FOR: 68,
} as const;

/**
 * A connection's atom cache. That of the `x11` package is of no use: all connections share it, although each server
 * numbers its atoms differently, and it remembers that an atom does not exist.
 */
export class Atoms {
  private readonly ids = new Map<string, number>();
  private readonly pending = new Map<string, () => number>();

  constructor(private readonly x: { askRaw(request: Buffer): () => Buffer | undefined }) {}

  /** Asks for atoms without waiting, so that one round trip serves them all. */
  prefetch(names: readonly string[]): void {
    for (const name of names) {
      if (!this.ids.has(name) && !this.pending.has(name)) this.pending.set(name, this.ask(name, false));
    }
  }

  /** 0 if there is no such atom and `onlyIfExists` is set. */
  get(name: string, onlyIfExists = false): number {
    const known = this.ids.get(name);
    if (known) return known;
    const atom = (this.pending.get(name) ?? this.ask(name, onlyIfExists))();
    this.pending.delete(name);
    if (atom && this.ids.size < MAX_CACHED) this.ids.set(name, atom);
    return atom;
  }

  nameOf(atom: number): string | undefined {
    const request = Buffer.from([GET_ATOM_NAME, 0, 2, 0, 0, 0, 0, 0]);
    request.writeUInt32LE(atom >>> 0, 4);
    const reply = this.x.askRaw(request)();
    return reply?.toString("latin1", 24, 24 + reply.readUInt16LE(0));
  }

  private ask(name: string, onlyIfExists: boolean): () => number {
    if (name.length > MAX_NAME_LENGTH) return () => 0;
    const request = Buffer.alloc(8 + ((name.length + 3) & ~3));
    request[0] = INTERN_ATOM;
    request[1] = Number(onlyIfExists);
    request.writeUInt16LE(request.length / 4, 2);
    request.writeUInt16LE(name.length, 4);
    request.write(name, 8, "latin1");
    const reply = this.x.askRaw(request);
    return () => reply()?.readUInt32LE(0) ?? 0;
  }
}
