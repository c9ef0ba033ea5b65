import type { HookName } from "@urxvt-ts/api";
import { type CommandLine, type Display, type Launch, Terminal, type TerminalServices } from "@urxvt-ts/kernel";
import { type Blame, Penalty } from "./blame.ts";
import { keptServices } from "./kept-services.ts";
import { HIDDEN, requestPlacement } from "./placement.ts";
import type { Occupant, Resumption, Session } from "./session.ts";
import { Snapshotter } from "./snapshotter.ts";

interface KeptParts {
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
    if (resumption) {
      this.applySettings(resumption);
      // A container has by then given its tab the size of a new one.
      if (parent) this.once("init", () => this.applySize());
    } else record();
    // The first of these comes as soon as there is an emulator, and before extensions hear of it.
    this.once("reset", () => this.beginSnapshots());
    blame.run(session.id, "terminal", () => super.start());
    if (this.state !== "running") return;
    record();
    // A tab in the background is not placed until it is shown, and its program is running already.
    if (resumption && parent) this.child.stopWaiting();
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
    const { surroundings, pty, launch } = this.kept.session;
    for (const [name, value] of [...former, ...surroundings.settings]) settings.set(name, value ?? undefined);
    // The resources of another display must not cut the history short.
    const saveLines = launch?.settings?.find(([name]) => name === "saveLines")?.[1];
    if (
      Number(saveLines) > settings.number("saveLines") &&
      !surroundings.settings.some(([name]) => name === "saveLines")
    ) {
      settings.set("saveLines", Number(saveLines));
    }
    this.applySize();
    if (surroundings.placement) settings.set("iconic", surroundings.placement.states.includes(HIDDEN));
    if (!pty) settings.set("pty-fd", -1);
  }

  private applySize(): void {
    const { store, surroundings } = this.kept.session;
    const { placement } = surroundings;
    const size = store.state?.picture?.live;
    const position = placement && !this.settings.isSet("embed") ? `+${placement.x}+${placement.y}` : "";
    if (size) this.settings.set("geometry", `${size.cols}x${size.rows}${position}`);
  }

  private beginSnapshots(): void {
    const { session, blame, resumption } = this.kept;
    const { placement, detached } = session.surroundings;
    this.snapshotter = new Snapshotter(this, session, () => blame.clearMark());
    if (resumption) this.snapshotter.restore({ withPicture: resumption.penalty < Penalty.picture });
    this.snapshotter.follow({ onDisplay: !detached });
    if (!resumption || !placement || detached || this.settings.isSet("embed")) return;
    this.once("map_notify", requestPlacement(this.window, placement));
  }

  /** In the log, and over the text until the next key. */
  announce(message: string): void {
    this.warn(message);
    const overlay = this.overlays.openMessage(0, 0, message.split(/(?<=,) /));
    this.once("key_press", () => overlay.hide());
  }

  private once(hook: HookName, act: () => void): void {
    const unhook = this.hooks.add(hook, () => {
      unhook();
      act();
      return false;
    });
  }
}
