import type { Pty, PtyListener, PtyMaster, Terminal } from "@urxvt-ts/kernel";
import type { LaunchRecord, SettingList, Surroundings } from "../store/records.ts";
import { Store } from "../store/store.ts";
import type { HeldTerminal, Holdings } from "./holdings.ts";
import { identityOf, KeptPty } from "./kept-pty.ts";

/** How a session that has had a terminal gets its next one. */
export interface Resumption {
  penalty: number;
  /** It takes these from its last terminal, since it lacks that one's display or parent. */
  settings?: SettingList;
  /** Its tabs, oldest first. An extension takes them from here as it opens them. */
  waiting: Session[];
}

/** The terminal that a session is in just now. */
export interface Occupant {
  terminal: Terminal;
  /** Saves all that there is, for the next process. */
  saveLast(): void;
  announce(message: string): void;
}

/** What stays of a terminal when its window goes: the pty and the snapshot. */
export class Session {
  readonly id: number;
  readonly store: Store;
  /** As it will be in the next snapshot. */
  readonly surroundings: Surroundings;
  pty: KeptPty | undefined;
  occupant: Occupant | undefined;
  /** It is on its way to another terminal, so the end of this one is not its own. */
  moving = false;
  programEnded = false;
  private readonly holdings: Holdings;
  private identity = "";

  /** Without `held` it is a new one. */
  constructor(id: number, holdings: Holdings, held: HeldTerminal = {}) {
    this.id = id;
    this.holdings = holdings;
    this.store = new Store(held.snapshot ?? holdings.createSnapshot(id));
    const { picture, luggage, ...surroundings } = this.store.state ?? { settings: [], extensions: [] };
    this.surroundings = surroundings;
    if (!held.pty) return;
    this.identity = held.pty.identity;
    this.pty = KeptPty.resume(held.pty.fd, held.pty.identity);
  }

  get launch(): LaunchRecord | undefined {
    return this.store.launch;
  }

  /** Lends a terminal the pty. `open` makes it, if this session has had none. */
  lendPty(listener: PtyListener, open: (listener: PtyListener) => PtyMaster): Pty {
    if (!this.pty) {
      this.pty = new KeptPty(open);
      this.identity = identityOf(this.pty.master.pid);
      this.holdings.holdPty(this.id, this.identity, this.pty.master.fd);
    }
    const { pty } = this;
    return pty.lendTo(listener, () => {
      this.programEnded = pty.over;
      if (pty.over || !this.moving) this.hangUp();
    });
  }

  end(): void {
    this.hangUp();
    this.holdings.dropSnapshot(this.id, this.store.file.fd);
  }

  private hangUp(): void {
    if (!this.pty) return;
    this.holdings.dropPty(this.id, this.identity);
    this.pty.master.close();
    this.pty = undefined;
  }
}
