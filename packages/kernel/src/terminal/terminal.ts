import type { Pictures } from "@urxvt-ts/placements";
import { type CommandLine, loadSettings, type Settings } from "@urxvt-ts/settings";
import { Palette } from "../color/index.ts";
import type { Display, ModifierMasks, TerminalWindow } from "../display/index.ts";
import { HookBus } from "../hooks/index.ts";
import type { Screen } from "../screen/index.ts";
import type { AlarmFactory, PtyListener } from "../system/index.ts";
import { Emulator } from "../vt/index.ts";
import { Bell } from "./bell.ts";
import { Child, type PtyServices } from "./child/child.ts";
import { Locale } from "./child/locale.ts";
import { Output } from "./child/output.ts";
import { WorkingDirectory } from "./child/working-directory.ts";
import { Actions } from "./controls/actions.ts";
import { BuiltinKeys } from "./controls/builtin-keys.ts";
import { Iso14755 } from "./controls/iso14755.ts";
import { Keyboard } from "./controls/keyboard.ts";
import { Mouse } from "./controls/mouse.ts";
import { SelectionGesture } from "./controls/selection-gesture.ts";
import { Wheel } from "./controls/wheel.ts";
import { emulatorHost } from "./emulator-host.ts";
import type { ExtensionSystem, TerminalExtensions } from "./extension-port.ts";
import { Focus } from "./focus.ts";
import { FrameBuilder } from "./frames/builder.ts";
import { Overlays } from "./frames/overlays.ts";
import type { Redraw } from "./frames/redraw.ts";
import { FrameScheduler } from "./frames/scheduler.ts";
import { StatusLines } from "./frames/status-lines.ts";
import type { Keeping } from "./keeping.ts";
import type { Launch } from "./launch.ts";
import { LifeCycle, type TerminalState } from "./life-cycle.ts";
import type { TerminalManager } from "./manager.ts";
import { Printer } from "./printer.ts";
import { ReadingOrder } from "./reading-order.ts";
import { Resizer } from "./resizer.ts";
import { SelectionBuffers } from "./selection/buffers.ts";
import { Selection } from "./selection/selection.ts";
import { Surface } from "./surface.ts";
import { Titles } from "./titles.ts";
import { View } from "./view.ts";
import { type Warn, warningsTo } from "./warnings.ts";
import { windowListener } from "./window-listener.ts";

export interface TerminalServices extends PtyServices {
  extensions: ExtensionSystem;
  manager: TerminalManager;
  keeping?: Keeping;
  /** For the times of frames. By default, `setTimeout`. */
  alarm?: AlarmFactory;
}

/** One terminal. It assembles the parts, and starts and ends them; no part knows it. */
export class Terminal {
  readonly services: TerminalServices;
  readonly display: Display;
  readonly launch: Launch;
  readonly settings: Settings;
  readonly palette: Palette;
  readonly locale: Locale;
  readonly hooks = new HookBus();
  readonly view: View;
  readonly overlays: Overlays;
  readonly statusLines = new StatusLines({
    count: () => this.state === "closed" || this.resizer.refit(),
    text: () => this.frames.request(),
  });
  readonly titles: Titles;
  readonly bell: Bell;
  readonly child: Child;
  readonly workingDirectory: WorkingDirectory;
  readonly printer: Printer;
  readonly buffers: SelectionBuffers;
  readonly selection: Selection;
  readonly frames: FrameScheduler;
  readonly output: Output;
  readonly keyboard: Keyboard;
  readonly mouse: Mouse;
  extensions: TerminalExtensions | undefined;
  /** Made for the first picture. */
  pictures: Pictures | undefined;
  /** An extension will map the window when it sees fit. */
  startsHidden = false;

  private readonly warnings: Warn;
  private readonly life: LifeCycle;
  private readonly surface = new Surface();
  private readonly focus: Focus;
  private readonly resizer: Resizer;
  /** Frames are made of the parts that ask for them, so those get this instead of the scheduler. */
  private readonly redraw: Redraw = {
    request: () => this.frames.request(),
    invalidate: () => this.frames.invalidate(),
  };

  constructor(services: TerminalServices, display: Display, commandLine: CommandLine, launch: Launch) {
    this.services = services;
    this.display = display;
    this.launch = launch;
    this.warnings = warningsTo(launch);
    this.life = new LifeCycle(this.warnings, services.keeping);
    const { hooks, surface, redraw, life, warnings: warn } = this;
    const { contain } = life;

    this.settings = loadSettings(commandLine, { env: launch.env, server: display.serverResources(), warn });
    this.palette = new Palette(this.settings, (name) => display.lookupColor(name), warn);
    this.locale = new Locale(launch.env, warn);
    const { settings, palette, locale } = this;

    const readingOrder = new ReadingOrder(settings);
    this.view = new View({ hooks, surface, redraw, readingOrder });
    this.overlays = new Overlays(redraw.invalidate);
    this.titles = new Titles({ settings, surface, contain });
    this.bell = new Bell({ settings, hooks, surface, redraw });
    const { view, overlays, statusLines, bell } = this;

    const origin = { launch, displayName: display.name, ptys: services };
    this.child = new Child({
      settings,
      palette,
      hooks,
      surface,
      locale,
      view,
      ...origin,
      listener: this.ptyListener(),
    });
    const { child } = this;
    this.workingDirectory = new WorkingDirectory({ surface, child });
    this.printer = new Printer({ settings, surface, view, locale, child, warn });
    const clearHighlight = () => this.selection.clear();
    this.buffers = new SelectionBuffers({ hooks, surface, locale, child, contain, clearHighlight });
    this.selection = new Selection({ hooks, surface, buffers: this.buffers, redraw });
    const { printer, buffers, selection } = this;

    const changing = { focused: () => this.focused, pictures: () => this.pictures };
    const shown = { hooks, surface, view, selection, statusLines };
    const builder = new FrameBuilder({ ...shown, overlays, readingOrder, bell, ...changing });
    this.frames = new FrameScheduler({
      settings,
      hooks,
      surface,
      life,
      builder,
      alarm: services.alarm,
      hasProgram: () => child.exists,
    });
    const hasClaims = () => this.extensions?.claims?.any ?? false;
    this.output = new Output({ settings, hooks, surface, locale, view, child, hasClaims, frames: this.frames });
    this.resizer = new Resizer({ ...shown, output: this.output, child, redraw, contain });

    const masks = () => this.masks;
    const wheel = new Wheel({ settings, view, contain });
    const builtinKeys = new BuiltinKeys({ surface, view, selection, buffers, printer, masks });
    const iso14755 = new Iso14755({ settings, surface, view, overlays, child, bell, builtinKeys });
    const controls = { hooks, surface, view, child, wheel, iso14755, masks };
    this.keyboard = new Keyboard({
      ...controls,
      settings,
      locale,
      actions: new Actions({ hooks, child, output: this.output, extensions: () => this.extensions, warn }),
      builtinKeys,
      blinker: this.frames.blinker,
      warn,
    });
    this.mouse = new Mouse({
      ...controls,
      selection,
      buffers,
      gesture: new SelectionGesture({ settings, hooks, surface, view, selection, masks, contain }),
      encoding: () => this.keyboard.encoding(),
    });
    this.focus = new Focus({ settings, hooks, surface, child, keyboard: this.keyboard, redraw });
  }

  get state(): TerminalState {
    return this.life.state;
  }

  /** False while extensions may still change the settings that the window and the screen are made from. */
  get built(): boolean {
    return this.surface.built;
  }

  get window(): TerminalWindow {
    return this.surface.window;
  }

  get emulator(): Emulator {
    return this.surface.emulator;
  }

  get screen(): Screen {
    return this.surface.screen;
  }

  get masks(): ModifierMasks {
    return this.display.modifierMasks(this.settings.text("modifier"));
  }

  get focused(): boolean {
    return this.focus.held;
  }

  start(): void {
    const { hooks, child } = this;
    this.life.start([
      () => this.loadExtensions(),
      () => hooks.emit("init"),
      () => this.keyboard.bindUserKeys(),
      () => this.build(),
      () => hooks.emit("reset"),
      () => child.start(),
      () => hooks.has("child_start") && child.pty?.pid !== undefined && hooks.emit("child_start", child.pty.pid),
      () => hooks.emit("start"),
      () => this.run(),
    ]);
  }

  destroy(): void {
    const { resizer, child, frames, mouse, bell, titles, surface } = this;
    const farewell = () => {
      this.hooks.emit("destroy");
      this.contain(() => this.extensions?.dispose());
    };
    this.life.close(farewell, () => {
      for (const part of [resizer, child, frames, mouse, bell, titles, surface]) part.dispose();
    });
  }

  onDestroyed(listener: () => void): void {
    this.life.onClosed(listener);
  }

  /** Follows a new size of the window. */
  resize(cols: number, rows: number): void {
    this.resizer.resize(cols, rows);
  }

  setFocus(focused: boolean): void {
    this.focus.set(focused);
  }

  warn(message: string): void {
    this.warnings(message);
  }

  /** Runs work that the event loop started, so that a fault in it costs a warning and not the process. */
  contain<Result>(work: () => Result): Result | undefined {
    return this.life.contain(work);
  }

  /** When no extension has a say in the window or the program, the program starts on another core while they load. */
  private loadExtensions(): void {
    this.extensions = this.services.extensions.attach(this);
    if (!this.extensions?.loadLate) return;
    this.build();
    this.child.start();
    this.extensions.loadLate();
  }

  private build(): void {
    if (this.built) return;
    const { settings, palette, hooks, surface, view, buffers, child, mouse, resizer, redraw, warnings: warn } = this;
    const { keyboard, focus, frames, locale, titles, selection, bell, printer, statusLines, workingDirectory } = this;
    const { contain } = this.life;
    const common = { hooks, surface, view, buffers, child, mouse, resizer };
    const listener = windowListener({ ...common, keyboard, focus, frames, contain, warn, close: () => this.destroy() });
    const { env, argv } = this.launch;
    surface.window = this.display.createWindow({ settings, palette, listener, env, argv, warn });
    titles.start();
    const host = emulatorHost({
      ...common,
      settings,
      palette,
      locale,
      titles,
      selection,
      bell,
      printer,
      redraw,
      statusLines,
      workingDirectory,
      displayName: this.display.name,
      prepareForOsc: (code, payload) => this.extensions?.prepareForOsc(code, payload),
      awaitsOsc: (code) => this.extensions !== undefined && (this.extensions.awaitsOsc?.(code) ?? true),
      claims: this.extensions?.claims,
      outputReleased: () => this.state === "closed" || contain(() => this.output.resume()),
    });
    const { cols, rows } = surface.window.geometry;
    surface.emulator = new Emulator(host, { cols, rows: statusLines.screenRows(rows) });
    this.output.start();
    palette.onChange(redraw.invalidate);
    settings.onChange(redraw.invalidate);
  }

  private run(): void {
    this.life.state = "running";
    this.frames.start();
    if (!this.startsHidden) this.window.show();
    if (this.child.postponedStart) this.window.whenPlaced?.(() => this.child.stopWaiting());
    this.frames.request();
  }

  private ptyListener(): PtyListener {
    const { contain } = this.life;
    return {
      data: (bytes, length) => contain(() => this.output.receive(bytes, length)),
      drained: (more) => contain(() => this.frames.outputArrived(more)),
      exited: (status) => contain(() => this.hooks.emit("child_exit", status)),
      ended: () =>
        contain(() => {
          this.child.dispose();
          if (this.settings.flag("hold")) this.frames.request();
          else this.destroy();
        }),
    };
  }
}
