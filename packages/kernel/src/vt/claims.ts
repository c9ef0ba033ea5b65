/** A sequence that someone else interprets. */
export interface ClaimedSequence {
  /** Hands over a piece of the payload; the last comes with the terminator. Output waits for the promise. */
  take(piece: Buffer, terminator?: string): Promise<unknown> | undefined;
  abort(): void;
}

/** What has been added to the emulator from outside. */
export interface SequenceClaims {
  /** Whether one is in force, and not only declared. */
  readonly any: boolean;
  /** A quick test, for output that is full of links: false if no claimed OSC starts with this byte. */
  mayOpenOsc(firstByte: number): boolean;
  /** `name` is a kind, a space, and the header without its numbers or the start of the text. */
  open(name: string, params: number[]): ClaimedSequence | undefined;
  /** For the answer to DA. */
  attributes(): readonly number[];
  /** The state of an added private mode at power-up. */
  initialMode(mode: number): boolean | undefined;
}
