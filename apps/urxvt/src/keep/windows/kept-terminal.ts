import {
  type CommandLine,
  type Display,
  type Keeping,
  type Launch,
  type PtyListener,
  type PtyMaster,
  Terminal,
  type TerminalServices,
} from "@urxvt-ts/kernel";
import type { SettingList } from "../store/records.ts";
import { type Blame, Penalty } from "./blame.ts";
import { HIDDEN, requestPlacement } from "./placement.ts";
import type { Occupant, Session } from "./session.ts";
import { Snapshotter } from "./snapshotter.ts";

/** How a session that has had a terminal gets its next one. */
export interface Resumption {
  penalty: number;
  /** It takes these from its last terminal, since it lacks that one's display or parent. */
  settings?: SettingList;
  /** Its tabs, oldest first. An extension takes them from here as it opens them. */
  waiting: Session[];
}

export interface KeptParts {
  session: Session;
  blame: Blame;
  /** Undefined for a new session. */
  resumption: Resumption | undefined;
  parent: Session | undefined;
  /** The terminal has closed. The session ends with it, unless that is moving. */
  closed(): void;
  displayLost(): void;
}

/** A terminal whose pty and picture belong to a session, and outlive it. */
export class KeptTerminal extends Terminal implements Occupant {
  readonly terminal = this;
  private readonly kept: KeptParts;
  private snapshotter: Snapshotter | undefined;

  constructor(services: TerminalServices, display: Display, commandLine: CommandLine, launch: Launch, kept: KeptParts) {
    super(
      keptServices(services, kept, () => this.snapshotter),
      display,
      commandLine,
      launch,
    );
    this.kept = kept;
    kept.session.occupant = this;
    this.onDestroyed(display.retain(kept.displayLost));
    this.onDestroyed(kept.closed);
  }

  override start(): void {
    const { session, blame, resumption, parent } = this.kept;
    const { argv, env, cwd } = this.launch;
    const record = () => {
      const settings = this.snapshotter?.givenSettings;
      if (!session.surroundings.detached) session.store.saveLaunch({ argv, env, cwd, parent: parent?.id, settings });
    };
    if (resumption) this.applySettings(resumption);
    else record();
    // The first of these comes as soon as there is an emulator, and before extensions hear of it.
    const unhook = this.hooks.add("reset", () => {
      unhook();
      this.beginSnapshots();
      return false;
    });
    blame.run(session.id, "extension", () => super.start());
    if (this.state === "running") record();
  }

  override destroy(): void {
    if (this.state === "running" && this.kept.session.moving) this.snapshotter?.saveLast({ luggage: false });
    this.snapshotter?.recorder.stop();
    super.destroy();
  }

  saveLast(): void {
    this.snapshotter?.saveLast({ luggage: true });
  }

  private applySettings({ settings: former = [] }: Resumption): void {
    const { settings } = this;
    const { store, surroundings, pty, launch } = this.kept.session;
    for (const [name, value] of [...former, ...surroundings.settings]) settings.set(name, value ?? undefined);
    // The resources of another display must not cut the history short.
    const saveLines = launch?.settings?.find(([name]) => name === "saveLines")?.[1];
    if (
      Number(saveLines) > settings.number("saveLines") &&
      !surroundings.settings.some(([name]) => name === "saveLines")
    ) {
      settings.set("saveLines", Number(saveLines));
    }
    const { placement } = surroundings;
    const size = store.state?.picture?.live;
    const position = placement && !settings.isSet("embed") ? `+${placement.x}+${placement.y}` : "";
    if (size) settings.set("geometry", `${size.cols}x${size.rows}${position}`);
    if (placement) settings.set("iconic", placement.states.includes(HIDDEN));
    if (!pty) settings.set("pty-fd", -1);
  }

  private beginSnapshots(): void {
    const { session, blame, resumption } = this.kept;
    const { placement, detached } = session.surroundings;
    this.snapshotter = new Snapshotter(this, session, () => blame.clearMark());
    if (resumption) this.snapshotter.restore({ withPicture: resumption.penalty < Penalty.picture });
    this.snapshotter.follow({ onDisplay: !detached });
    if (!resumption || !placement || detached || this.settings.isSet("embed")) return;
    const finish = requestPlacement(this.window, placement);
    const unhook = this.hooks.add("map_notify", () => {
      unhook();
      finish();
      return false;
    });
  }
}

function keptServices(
  services: TerminalServices,
  { session, blame, resumption }: KeptParts,
  snapshotter: () => Snapshotter | undefined,
): TerminalServices {
  const { id, surroundings } = session;
  const lend = (listener: PtyListener, open: (listener: PtyListener) => unknown) =>
    session.lendPty(
      {
        ...listener,
        data(bytes, length) {
          snapshotter()?.recorder.output(length);
          listener.data(bytes, length);
        },
        drained(more) {
          listener.drained(more);
          snapshotter()?.drained(more);
        },
      },
      // The services that we are given make nothing else.
      (kept) => open(kept) as PtyMaster,
    );
  const keeping: Keeping = {
    get waitingTerminals() {
      return resumption?.waiting.length ?? 0;
    },
    stateOf: (extension) => new Map(surroundings.extensions).get(extension),
    setState(extension, json) {
      if (json === this.stateOf(extension)) return;
      surroundings.extensions = surroundings.extensions.filter(([name]) => name !== extension);
      if (json !== undefined) surroundings.extensions.push([extension, json]);
      snapshotter()?.recorder.changedUrgently();
    },
    run(whose, work) {
      if (whose === "extension") snapshotter()?.recorder.changed();
      return blame.run(id, whose, work);
    },
  };
  const { extensions } = services;
  const withoutExtensions = { declaredResources: () => [], attach: () => undefined };
  return {
    ...services,
    keeping,
    extensions: resumption && resumption.penalty >= Penalty.extensions ? withoutExtensions : extensions,
    spawnPty(options, listener) {
      const pty = lend(listener, (kept) => services.spawnPty(options, kept));
      if (!resumption) return pty;
      const { cols, rows, width, height } = options;
      // Only a change of size sends SIGWINCH, on which a program draws again what the snapshot has missed.
      if (!surroundings.detached) for (const extra of [1, 0]) pty.resize(cols, rows, width + extra, height);
      return pty;
    },
    adoptPty: (fd, listener) => lend(listener, (kept) => services.adoptPty(fd, kept)),
  };
}
