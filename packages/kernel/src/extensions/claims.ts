import type { Guard, SequenceHandler, SequenceReceiver } from "@urxvt-ts/api";
import type { InstalledExtension } from "@urxvt-ts/discovery";
import { now } from "../terminal/rate-limit.ts";
import type { ClaimedSequence, SequenceClaims } from "../vt/index.ts";
import type { Owner } from "./runtime/owner.ts";

const MAX_HOLD_SECONDS = 30;
/** A few bytes can ask a handler for much work. After this much of it, keys and other windows get their turn. */
const TURN_MS = 4;

interface Claim {
  name: string;
  owner: Owner;
  handler: SequenceHandler;
}

interface Installed {
  /** The extensions that output may load. */
  available(): readonly InstalledExtension[];
  /** Does nothing if it has been tried. */
  load(name: string): void;
}

/** The sequences, modes and attributes that the extensions of one terminal add to its emulator. */
export class Claims implements SequenceClaims {
  private readonly installed: Installed;
  /** The latest first. */
  private claims: Claim[] = [];
  private busyMs = 0;
  /** How the claimed OSCs start, and the list of extensions that this was worked out for. */
  private oscStarts: { available: unknown; bytes: number[] } | undefined;

  constructor(installed: Installed) {
    this.installed = installed;
  }

  get any(): boolean {
    return this.claims.length > 0;
  }

  add(claim: Claim): Guard {
    this.claims.unshift(claim);
    this.oscStarts = undefined;
    return claim.owner.hold(() => {
      this.claims = this.claims.filter((other) => other !== claim);
    });
  }

  attributes(): number[] {
    return this.installed.available().flatMap(({ attributes = [] }) => attributes);
  }

  initialMode(mode: number): boolean | undefined {
    return this.installed.available().find(({ modes }) => modes?.[mode] !== undefined)?.modes?.[mode];
  }

  mayOpenOsc(firstByte: number): boolean {
    const available = this.installed.available();
    if (this.oscStarts?.available !== available) {
      const names = [...this.claims.map(({ name }) => name), ...available.flatMap(({ sequences = [] }) => sequences)];
      const bytes = names.filter((name) => name.startsWith("OSC ")).map((name) => name.charCodeAt("OSC ".length));
      this.oscStarts = { available, bytes };
    }
    return this.oscStarts.bytes.includes(firstByte);
  }

  open(name: string, params: number[]): ClaimedSequence | undefined {
    const fits = (claimed: string) => name.startsWith(claimed);
    for (const each of this.installed.available()) if (each.sequences?.some(fits)) this.installed.load(each.name);
    const claim = this.claims.find((each) => fits(each.name));
    if (!claim) return undefined;
    const { owner, handler } = claim;
    let receiver: SequenceReceiver | undefined;
    /** Set once the handler has thrown or kept the output waiting too long: the rest of this sequence is skipped. */
    let failed = false;
    const feed = (piece: Buffer, terminator: string | undefined): unknown => {
      const payload = receiver || /^(CSI|DCS)/.test(name) ? piece : piece.subarray(claim.name.length - "OSC ".length);
      receiver ??= handler(params) || {};
      const end = () => (terminator === undefined ? undefined : receiver?.end?.(terminator));
      const result = payload.length > 0 ? receiver.data?.(payload) : undefined;
      return result instanceof Promise ? result.then(end) : end();
    };
    const fail = () => {
      failed = true;
    };
    return {
      take: (piece, terminator) => {
        if (failed) return undefined;
        const began = now();
        const outcome = owner.run(claim.name, () => ({ result: feed(piece, terminator) }));
        this.busyMs += now() - began;
        if (!outcome) fail();
        return outcome?.result instanceof Promise ? waitFor(outcome.result, claim, fail) : this.pause();
      },
      abort: () => void owner.run(claim.name, () => receiver?.abort?.()),
    };
  }

  private pause(): Promise<unknown> | undefined {
    if (this.busyMs < TURN_MS) return undefined;
    this.busyMs = 0;
    return nextTurn();
  }
}

const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/** Settles when the work does, when its extension ends, or when it has taken too long. */
function waitFor(work: Promise<unknown>, { name, owner }: Claim, fail: () => void): Promise<unknown> {
  return new Promise<void>((resolve) => {
    const giveUp = (error: unknown) => {
      owner.fault(name, error);
      fail();
      guard.dispose();
    };
    const timer = setTimeout(() => giveUp(`it held the output for ${MAX_HOLD_SECONDS} s`), MAX_HOLD_SECONDS * 1000);
    const guard = owner.hold(() => {
      clearTimeout(timer);
      resolve();
    });
    work.then(guard.dispose, giveUp);
  }).then(nextTurn);
}
