import type { Guard } from "../values.ts";

/** Takes the payload of one sequence. While a promise that `data` or `end` returns is pending, later output waits. */
export interface SequenceReceiver {
  /** The next piece, which it may keep. Control characters have been left out. */
  data?(piece: Buffer): unknown;
  /** The sequence is complete. `terminator` is BEL or ST, or "" for a CSI. */
  end?(terminator: string): unknown;
  /** Instead of `end`: the sequence was broken off. */
  abort?(): void;
}

/** Called for each claimed sequence, with the numbers of a CSI or DCS; one that was omitted is 0. */
// biome-ignore lint/suspicious/noConfusingVoidType: a handler that needs no payload returns nothing
export type SequenceHandler = (params: number[]) => SequenceReceiver | void;

export type SequenceKind = "CSI" | "DCS" | "OSC" | "APC";

export interface SequenceCalls {
  /**
   * Takes over a kind of sequence. `"DCS q"` and `"CSI ?S"` name one by what is left of its header without the numbers,
   * and `"APC G"` and `"OSC 1337;File="` by the start of its text, which is then no part of the payload.
   */
  claim_sequence(name: `${SequenceKind} ${string}`, handler: SequenceHandler): Guard;
  /** Answers the program with a sequence. Control characters are removed from `body`. An OSC may end with BEL. */
  reply(kind: SequenceKind, body: string, terminator?: string): void;
  /** Whether a private mode is set, be it the terminal's or one that a manifest declares. Undefined if it is neither. */
  private_mode(mode: number): boolean | undefined;
}
