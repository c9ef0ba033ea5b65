import { messageOf, type PtyListener, type SettingName, type Terminal } from "@urxvt-ts/kernel";
import { EmulatorSnapshots } from "../snapshot/emulator-snapshots.ts";
import type { Luggage, SettingList } from "../store/records.ts";
import { PLACEMENT_PROPERTIES, readPlacement } from "./placement.ts";
import { Recorder } from "./recorder.ts";
import type { Session } from "./session.ts";

/** More of an unfinished sequence, such as a picture, is saved only at a restart. */
const MAX_UNFINISHED_BYTES = 64 << 10;
const SELECTIONS = ["primary", "clipboard"] as const;
/** They say how a terminal begins, and do not carry over. */
const STARTING_SETTINGS: readonly SettingName[] = ["geometry", "pty-fd", "embed", "iconic"];

/** Fills a terminal from its session's snapshot, and from then on keeps that up to date. */
export class Snapshotter {
  readonly recorder: Recorder;
  private readonly terminal: Terminal;
  private readonly session: Session;
  private readonly snapshots: EmulatorSnapshots;
  private moved = true;
  private modes = "";

  /** Make it as soon as the terminal has an emulator. */
  constructor(terminal: Terminal, session: Session, onTick: () => void) {
    this.terminal = terminal;
    this.session = session;
    this.snapshots = new EmulatorSnapshots(terminal.emulator);
    const { store } = session;
    this.recorder = new Recorder({
      saveHistory: (goOn) => store.saveHistory(this.snapshots, goOn),
      saveState: () => {
        onTick();
        this.save(MAX_UNFINISHED_BYTES);
      },
      markStale() {
        store.file.stale = true;
      },
      fault: (error) => this.warn(error),
    });
  }

  restore({ withPicture }: { withPicture: boolean }): void {
    const { terminal, session } = this;
    const { looks } = session.surroundings;
    const { cols, rows } = terminal.screen;
    for (const [slot, color] of looks?.colors ?? []) terminal.palette.set(slot, color);
    if (looks) {
      Object.assign(terminal.titles, { title: looks.title, iconName: looks.iconName });
      terminal.locale.name = looks.locale;
    }
    try {
      if (withPicture) session.store.restorePicture(this.snapshots);
    } catch (error) {
      terminal.warn(`a window has come back empty: ${messageOf(error)}`);
      terminal.emulator.reset();
    }
    terminal.emulator.resize(cols, rows);
    terminal.output.forgetScrolling();
    terminal.view.start = looks?.viewStart ?? 0;
    terminal.mouse.followModes();
    const { input, ...selections } = session.store.luggage;
    if (input) session.pty?.master.write(input);
    for (const name of SELECTIONS) if (selections[name]) terminal.buffers.copy(name, selections[name].toString());
  }

  follow({ onDisplay }: { onDisplay: boolean }): void {
    const { hooks, settings, palette, window } = this.terminal;
    const { changed } = this.recorder;
    const { surroundings } = this.session;
    const on = (name: Parameters<typeof hooks.add>[0], act: (...args: unknown[]) => unknown) =>
      hooks.add(name, (args) => {
        act(...args);
        return false;
      });
    const moved = () => {
      this.moved = true;
      changed();
    };
    this.moved = onDisplay;
    if (onDisplay) {
      const atoms = PLACEMENT_PROPERTIES.map((name) => window.system.internAtom(name, false));
      on("property_notify", (event) => atoms.includes((event as { atom: number }).atom) && moved());
      for (const name of ["position_change", "map_notify"] as const) on(name, moved);
    }
    for (const name of ["size_change", "view_change", "focus_in", "focus_out"] as const) on(name, changed);
    palette.onChange(changed);
    settings.onChange((name) => {
      if (this.terminal.state !== "running" || STARTING_SETTINGS.includes(name)) return;
      const others = surroundings.settings.filter(([other]) => other !== name);
      surroundings.settings = [...others, [name, settings.isSet(name) ? (settings.text(name) ?? null) : null]];
      changed();
    });
    this.recorder.changedUrgently();
  }

  /** The settings that the terminal has been given. */
  get givenSettings(): SettingList {
    const { settings } = this.terminal;
    const names = [...settings.givenNames()].filter((name) => !STARTING_SETTINGS.includes(name));
    return names.map((name) => [name, settings.text(name) ?? null]);
  }

  /** For a `PtyListener`'s `drained`. A program that redraws does not set its modes again, so those are saved sooner. */
  readonly drained: PtyListener["drained"] = () => {
    const { modes, screen } = this.terminal.emulator;
    const { applicationCursor, applicationKeypad, mouseTracking, bracketedPaste, kittyFlags } = modes;
    const current = `${screen.alternate} ${applicationCursor} ${applicationKeypad} ${mouseTracking} ${bracketedPaste} ${kittyFlags}`;
    if (current !== this.modes) this.recorder.changedUrgently();
    this.modes = current;
  };

  /** With `luggage`, the process is about to end, and the display is still there. */
  saveLast({ luggage }: { luggage: boolean }): void {
    const { buffers, screen } = this.terminal;
    const selections = SELECTIONS.map((name) => [name, buffers.text(name) && Buffer.from(buffers.text(name) ?? "")]);
    this.recorder.stop();
    this.moved &&= luggage;
    try {
      screen.catchUp(Number.POSITIVE_INFINITY);
      this.session.store.saveHistory(this.snapshots, () => true);
      this.save(
        undefined,
        luggage ? { input: this.session.pty?.master.queued, ...Object.fromEntries(selections) } : {},
      );
    } catch (error) {
      this.warn(error);
    }
  }

  private save(maxUnfinished?: number, luggage?: Luggage<Uint8Array>): void {
    const { titles, locale, palette, view, window, settings, focused } = this.terminal;
    const { surroundings, store } = this.session;
    if (this.moved && !settings.isSet("embed")) {
      surroundings.placement = readPlacement(window, settings.number("externalBorder")) ?? surroundings.placement;
    }
    this.moved = false;
    const { title, iconName } = titles;
    surroundings.looks = { title, iconName, locale: locale.name, colors: palette.changes, viewStart: view.start };
    surroundings.focused = focused;
    surroundings.awaitsProgram = !this.session.pty && this.terminal.child.exists;
    store.saveState(surroundings, this.snapshots, this.snapshots.live(maxUnfinished), luggage);
  }

  private warn(error: unknown): void {
    this.terminal.warn(`cannot take a snapshot: ${messageOf(error)}`);
  }
}
