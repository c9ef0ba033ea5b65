import { withEagerWebAssembly } from "@urxvt-ts/libc";
import * as script from "./core/index.ts";
import { OUTPUT, OUTPUT_REQUESTS, OUTPUT_USED } from "./core/layout.ts";
import { enter, type Host } from "./core/machine.ts";
import { MODULE } from "./core/module.generated.ts";
import type { Wire } from "./wire.ts";

export type Core = typeof script;
export type GridHost = Omit<Host, "flushOutput">;

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): void;
}

/** The part of WebAssembly that is used here. Node's types leave it out. */
declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Core };
};

const PAGE_WORDS = 1 << 14;

/** One window's core, with its memory. It serves each of the window's sizes in turn, since a memory is dear to make. */
export class CoreRunner {
  words: Int32Array = new Int32Array(0);
  private readonly wire: Wire;
  private readonly compiled: { core: Core; memory: Memory } | undefined;
  private grid!: GridHost;
  private readonly host: Host = {
    loadPacked: (y) => this.grid.loadPacked(y),
    learnStyle: (style, entry) => this.grid.learnStyle(style, entry),
    learnCursor: (style, width) => this.grid.learnCursor(style, width),
    findGlyph: (code, variant) => this.grid.findGlyph(code, variant),
    readUnpacked: (y, strip) => this.grid.readUnpacked(y, strip),
    painted: (y, strip) => this.grid.painted(y, strip),
    finishLayers: () => this.grid.finishLayers(),
    flushOutput: () => this.flush(),
  };

  constructor(wire: Wire) {
    this.wire = wire;
    this.compiled = instantiate(this.host);
  }

  get core(): Core {
    if (this.compiled) return this.compiled.core;
    enter(this.words, this.host);
    return script;
  }

  /** Starts afresh, with so many words of zeros. */
  reset(grid: GridHost, length: number): void {
    this.grid = grid;
    const memory = this.compiled?.memory;
    if (!memory) {
      this.words = new Int32Array(length);
      return;
    }
    this.words.fill(0);
    const missing = length - this.words.length;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_WORDS));
    this.words = new Int32Array(memory.buffer);
  }

  /** Sends the requests that the core has made. */
  flush(): void {
    const { words } = this;
    if (words[OUTPUT_USED] === 0) return;
    this.wire.pass(new Uint8Array(words.buffer, 4 * OUTPUT, 4 * words[OUTPUT_USED]), words[OUTPUT_REQUESTS]);
    words[OUTPUT_USED] = words[OUTPUT_REQUESTS] = 0;
  }
}

/** Undefined where WebAssembly cannot run, as under `ulimit -v`. */
function instantiate(machine: Host): { core: Core; memory: Memory } | undefined {
  try {
    const memory = new WebAssembly.Memory({ initial: 0 });
    return withEagerWebAssembly(() => {
      // V8 shares the compiled code among modules of the same bytes.
      const module = new WebAssembly.Module(Buffer.from(MODULE, "base64"));
      return { core: new WebAssembly.Instance(module, { env: { memory }, machine }).exports, memory };
    });
  } catch {
    return undefined;
  }
}
