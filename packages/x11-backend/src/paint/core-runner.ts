import { withEagerWebAssembly } from "@urxvt-ts/libc";
import * as script from "./core/index.ts";
import { OUTPUT, OUTPUT_REQUESTS, OUTPUT_USED } from "./core/layout.ts";
import type { Host, Machine } from "./core/machine.ts";
import { MODULE } from "./core/module.generated.ts";
import type { Wire } from "./wire.ts";

type Functions = typeof script;
/** Its functions, with their machine given. */
type Core = {
  [Name in keyof Functions]: Functions[Name] extends (m: Machine, ...rest: infer Rest) => infer Result
    ? (...rest: Rest) => Result
    : never;
};
export type GridHost = Omit<Host, "flushOutput">;

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): void;
}

/** The part of WebAssembly that is used here. Node's types leave it out. */
declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: object };
};

const PAGE_WORDS = 1 << 14;
/** For some 80,000 cells; what is not touched costs nothing. Once any memory has grown, V8 checks typed arrays more. */
const FIRST_PAGES = 32;

/** One window's core, with its memory. It serves each of the window's sizes in turn, since a memory is dear to make. */
export class CoreRunner {
  readonly core: Core;
  /** Undefined if the core runs as JavaScript. */
  readonly memory: Memory | undefined;
  private readonly wire: Wire;
  private grid!: GridHost;
  private readonly machine: Machine = {
    words: new Int32Array(0),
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
    const compiled = instantiate(this.machine);
    this.memory = compiled?.memory;
    this.core = compiled ? bind(compiled.exports, 0) : bind(script, this.machine);
  }

  get words(): Int32Array {
    return this.machine.words;
  }

  /** Starts afresh, with so many words of zeros. */
  reset(grid: GridHost, length: number): void {
    this.grid = grid;
    const { memory } = this;
    if (!memory) {
      this.machine.words = new Int32Array(length);
      return;
    }
    this.words.fill(0);
    const missing = length - memory.buffer.byteLength / 4;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_WORDS));
    this.machine.words = new Int32Array(memory.buffer, 0, length);
  }

  /** Sends the requests that the core has made. */
  flush(): void {
    const { words } = this;
    if (words[OUTPUT_USED] === 0) return;
    this.wire.pass(new Uint8Array(words.buffer, 4 * OUTPUT, 4 * words[OUTPUT_USED]), words[OUTPUT_REQUESTS]);
    words[OUTPUT_USED] = words[OUTPUT_REQUESTS] = 0;
  }
}

function bind(functions: object, machine: Machine | 0): Core {
  return Object.fromEntries(
    Object.entries(functions).map(([name, each]) => [name, each.bind(undefined, machine)]),
  ) as Core;
}

/** Undefined where WebAssembly cannot run, as under `ulimit -v`. */
function instantiate(machine: Host): { exports: object; memory: Memory } | undefined {
  try {
    const memory = new WebAssembly.Memory({ initial: FIRST_PAGES });
    return withEagerWebAssembly(() => {
      // V8 shares the compiled code among modules of the same bytes.
      const module = new WebAssembly.Module(Buffer.from(MODULE, "base64"));
      return { exports: new WebAssembly.Instance(module, { env: { memory }, machine }).exports, memory };
    });
  } catch {
    return undefined;
  }
}
