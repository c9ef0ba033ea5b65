import {
  type CommandLine,
  type Display,
  type Keeping,
  type Launch,
  type Terminal,
  type TerminalServices,
  UserError,
} from "@urxvt-ts/kernel";
import { Blame, Penalty } from "./blame.ts";
import type { Holdings } from "./holdings.ts";
import { KeptTerminal } from "./kept-terminal.ts";
import { type Resumption, Session } from "./session.ts";

export const EMBED_FLAGS = ["-embed", "--embed"];

interface Assignment {
  session: Session;
  resumption?: Resumption;
}

/** The sessions of the process, and the making of a terminal for each. */
export class Sessions {
  /** By id, oldest first. */
  readonly all = new Map<number, Session>();
  readonly blame: Blame;
  private readonly holdings: Holdings;
  private readonly displayLost: (session: Session) => void;
  private readonly launches = new WeakMap<Launch, Assignment>();
  private lastId = 0;

  constructor(holdings: Holdings, displayLost: (session: Session) => void) {
    this.holdings = holdings;
    this.displayLost = displayLost;
    const { terminals, ledger, last } = holdings;
    for (const [id, held] of terminals) this.all.set(id, new Session(id, holdings, held));
    this.lastId = Math.max(0, ...terminals.keys());
    this.blame = new Blame(ledger, [...terminals.keys()], last.status, last.lifeMs);
  }

  idOf(keeping: Keeping | undefined): number | undefined {
    return (
      keeping && [...this.all.values()].find(({ occupant }) => occupant?.terminal.services.keeping === keeping)?.id
    );
  }

  parentOf({ launch }: Session): Session | undefined {
    return launch?.parent === undefined ? undefined : this.all.get(launch.parent);
  }

  childrenOf(parent: Session): Session[] {
    return [...this.all.values()].filter((session) => this.parentOf(session) === parent);
  }

  /** The session and all that is embedded in it, parents first. */
  familyOf(session: Session): Session[] {
    return [session, ...this.childrenOf(session).flatMap((child) => this.familyOf(child))];
  }

  /** The terminal that is opened with this launch will take the session over. */
  expect(launch: Launch, session: Session, resumption: Resumption): void {
    this.launches.set(launch, { session, resumption });
  }

  /** How a session comes back inside its parent, or alone with the penalty that it has earned. */
  resumptionOf(session: Session, penalty = this.blame.penaltyOf(session.id)): Resumption {
    const isFit = (child: Session) => !child.occupant && this.blame.penaltyOf(child.id) === Penalty.none;
    return { penalty, waiting: this.childrenOf(session).filter(isFit) };
  }

  readonly createTerminal = (
    services: TerminalServices,
    display: Display,
    commandLine: CommandLine,
    launch: Launch,
  ): Terminal => {
    const embedded = launch.argv.some((word) => EMBED_FLAGS.includes(word));
    const opener = embedded && launch.opener ? this.launches.get(launch.opener) : undefined;
    const { session, resumption } = this.launches.get(launch) ?? this.nextFor(opener);
    this.launches.set(launch, { session, resumption });
    if (opener) opener.session.surroundings.container = true;
    const closed = () => {
      const ended = !session.moving || (session.programEnded && !terminal.settings.flag("hold"));
      session.occupant = undefined;
      if (ended) this.end(session);
    };
    const kept = { session, resumption, blame: this.blame, parent: opener?.session, closed };
    let terminal: Terminal;
    try {
      terminal = new KeptTerminal(services, display, commandLine, launch, {
        ...kept,
        displayLost: () => this.displayLost(session),
      });
    } catch (error) {
      if (!resumption) this.end(session);
      throw error;
    }
    return terminal;
  };

  /** A container goes with its last tab, since no extension is there to close it. */
  end(session: Session): void {
    if (!this.all.delete(session.id)) return;
    const parent = this.parentOf(session);
    session.moving = false;
    session.occupant?.terminal.destroy();
    session.end();
    this.blame.forgive(session.id);
    if (parent?.surroundings.detached && this.isVoid(parent)) this.end(parent);
  }

  /** A container without tabs, or a terminal that was cut off before its program had started. */
  isVoid(session: Session): boolean {
    const { container, awaitsProgram } = session.surroundings;
    if (session.pty || this.childrenOf(session).length > 0) return false;
    return container === true || awaitsProgram === true || !session.store.state;
  }

  private nextFor(opener: Assignment | undefined): Assignment {
    const waiting = opener?.resumption?.waiting.shift();
    if (waiting) return { session: waiting, resumption: this.resumptionOf(waiting) };
    // A tab would run the command a second time, and the first would be left without a window.
    if (opener?.session.moving && opener.session.pty && !opener.session.pty.lent) {
      throw new UserError("its program was not started in a tab");
    }
    const session = new Session(++this.lastId, this.holdings);
    this.all.set(session.id, session);
    return { session };
  }
}
