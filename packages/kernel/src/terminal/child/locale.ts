import type { Environment } from "../../display/index.ts";
import { type Codec, codecFor, localeName } from "../../system/index.ts";

/** The encoding in which a terminal talks to its child. OSC 701 changes it. */
export class Locale {
  codec: Codec;
  private current: string;
  private readonly warn: (message: string) => void;

  constructor(env: Environment, warn: (message: string) => void) {
    this.warn = warn;
    this.current = localeName(env);
    this.codec = codecFor(this.current, warn);
  }

  get name(): string {
    return this.current;
  }

  set name(name: string) {
    if (name === this.current) return;
    this.codec = codecFor(name, this.warn);
    this.current = name;
  }

  /** Text in this encoding; bytes stay as they are. */
  octets(data: string | Uint8Array): Buffer {
    const bytes = typeof data === "string" ? this.codec.encode(data) : data;
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }
}
