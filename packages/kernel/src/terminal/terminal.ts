import { Palette } from "../color/index.ts";
import { type CommandLine, loadSettings, type Settings } from "../config/index.ts";
import type { Display, Environment, ModifierMasks, TerminalWindow } from "../display/index.ts";
import { HookBus } from "../hooks/index.ts";
import type { Screen } from "../screen/index.ts";
import type { adoptPty, spawnPty } from "../system/index.ts";
import { messageOf, UserError } from "../user-error.ts";
import { Emulator } from "../vt/index.ts";
import { Bell } from "./bell.ts";
import { Child } from "./child/child.ts";
import { Locale } from "./child/locale.ts";
import { Output } from "./child/output.ts";
import { Keyboard } from "./controls/keyboard.ts";
import { Mouse } from "./controls/mouse.ts";
import { emulatorHost } from "./emulator-host.ts";
import type { ExtensionSystem, TerminalExtensions } from "./extension-port.ts";
import { Overlays } from "./frames/overlays.ts";
import { FrameScheduler } from "./frames/scheduler.ts";
import type { TerminalManager } from "./manager.ts";
import { Printer } from "./printer.ts";
import { RateLimit } from "./rate-limit.ts";
import { SelectionBuffers } from "./selection/buffers.ts";
import { Selection } from "./selection/selection.ts";
import { Titles } from "./titles.ts";
import { View } from "./view.ts";
import { windowListener } from "./window-listener.ts";

const MAX_MESSAGE_LENGTH = 1023;
const REWRAP_PAUSE_MS = 50;
const REWRAP_SLICE_ROWS = 4000;

/** Who asks for a terminal, and how. */
export interface Launch {
  /** With the program name first. */
  argv: readonly string[];
  env: Environment;
  cwd: string;
  /** Takes whole lines, newline included. */
  log(text: string): void;
  /** Turns the number given to `-pty-fd` into a descriptor of this process. */
  passDescriptor?(fd: number): number;
}

export interface TerminalServices {
  spawnPty: typeof spawnPty;
  adoptPty: typeof adoptPty;
  extensions: ExtensionSystem;
  manager: TerminalManager;
}

/** One terminal: its parts, and their life cycle. The parts reach each other through it. */
export class Terminal {
  readonly services: TerminalServices;
  readonly display: Display;
  readonly launch: Launch;
  readonly settings: Settings;
  readonly palette: Palette;
  readonly locale: Locale;
  readonly hooks = new HookBus();
  readonly child = new Child(this);
  readonly output = new Output(this);
  readonly view = new View(this);
  readonly selection = new Selection(this);
  readonly buffers = new SelectionBuffers(this);
  readonly frames = new FrameScheduler(this);
  readonly overlays = new Overlays(() => this.frames.invalidate());
  readonly titles = new Titles(this);
  readonly bell = new Bell(this);
  readonly printer = new Printer(this);
  readonly mouse = new Mouse(this);
  readonly keyboard: Keyboard;
  extensions: TerminalExtensions | undefined;
  focused = false;
  /** An extension will map the window when it sees fit. */
  startsHidden = false;
  state: "starting" | "running" | "closing" | "closed" = "starting";

  private createdWindow: TerminalWindow | undefined;
  private createdEmulator: Emulator | undefined;
  private rewrapTimer: NodeJS.Timeout | undefined;
  private readonly destroyListeners: (() => void)[] = [];
  private readonly warnings = new RateLimit(50, 1000);

  constructor(services: TerminalServices, display: Display, commandLine: CommandLine, launch: Launch) {
    const warn = (message: string) => this.warn(message);
    this.services = services;
    this.display = display;
    this.launch = launch;
    this.settings = loadSettings(commandLine, { env: launch.env, server: display.serverResources(), warn });
    this.palette = new Palette(this.settings, (name) => display.lookupColor(name), warn);
    this.locale = new Locale(launch.env, warn);
    this.keyboard = new Keyboard(this);
  }

  /** False while extensions may still change the settings that these parts are built from. */
  get built(): boolean {
    return this.createdEmulator !== undefined;
  }

  get window(): TerminalWindow {
    return this.createdWindow ?? notBuilt();
  }

  get emulator(): Emulator {
    return this.createdEmulator ?? notBuilt();
  }

  get screen(): Screen {
    return this.emulator.screen;
  }

  get masks(): ModifierMasks {
    return this.display.modifierMasks(this.settings.text("modifier"));
  }

  start(): void {
    this.extensions = this.services.extensions.attach(this);
    const loadLate = this.extensions?.loadLate;
    if (loadLate) {
      // The child gets going on another core meanwhile.
      this.build();
      this.child.start();
      loadLate();
    }
    this.hooks.emit("init");
    if (this.state !== "starting") return;
    this.keyboard.bindUserKeys();
    if (!loadLate) this.build();
    this.hooks.emit("reset");
    if (this.state === "starting" && !loadLate) this.child.start();
    const pid = this.child.pty?.pid;
    if (this.state === "starting" && pid !== undefined) this.hooks.emit("child_start", pid);
    if (this.state === "starting") this.hooks.emit("start");
    if (this.state !== "starting") return;
    this.state = "running";
    if (!this.startsHidden) this.window.show();
    this.frames.request();
  }

  destroy(): void {
    if (this.state === "closing" || this.state === "closed") return;
    this.state = "closing";
    this.hooks.emit("destroy");
    this.contain(() => this.extensions?.dispose());
    this.state = "closed";
    clearTimeout(this.rewrapTimer);
    for (const part of [this.child, this.frames, this.mouse, this.bell, this.titles]) part.dispose();
    this.createdWindow?.destroy();
    for (const listener of this.destroyListeners.splice(0)) listener();
  }

  onDestroyed(listener: () => void): void {
    this.destroyListeners.push(listener);
  }

  /** Follows a new size of the window. */
  resize(cols: number, rows: number): void {
    if (!this.built) return;
    const changed = cols !== this.screen.cols || rows !== this.screen.rows;
    if (changed) {
      const view = this.view.anchor();
      const selected = this.selection.anchors();
      this.emulator.resize(cols, rows, view ? [view, ...selected] : selected);
      this.output.forgetScrolling();
      this.view.restore(view);
      this.selection.restore(selected);
      this.rewrapLater();
    }
    this.child.reportSize();
    this.frames.invalidate();
    if (changed) this.hooks.emit("reset");
    this.hooks.emit("size_change", this.window.geometry.width, this.window.geometry.height);
  }

  setFocus(focused: boolean): void {
    if (focused === this.focused) return;
    this.focused = focused;
    this.hooks.emit(focused ? "focus_in" : "focus_out");
    if (this.emulator.modes.focusReports) this.child.reply(focused ? "\x1b[I" : "\x1b[O");
    if (this.settings.flag("urgentOnBell")) this.window.setUrgency(false);
    if (!focused) this.keyboard.cancelModes();
    this.frames.request();
  }

  /** One line on the standard error of whoever started this terminal. Output can cause warnings, hence the limit. */
  warn(message: string): void {
    if (!this.warnings.take()) return;
    const line = message.trimEnd().slice(0, MAX_MESSAGE_LENGTH);
    this.launch.log(`urxvt: ${line.replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f]/g, "?")}\n`);
  }

  /** Runs work that the event loop started, so that a fault in it costs a warning and not the process. */
  contain<Result>(work: () => Result): Result | undefined {
    if (this.state === "closed") return undefined;
    try {
      return work();
    } catch (error) {
      const detail = error instanceof Error ? error.stack : messageOf(error);
      this.warn(error instanceof UserError ? error.message : `internal error: ${detail}`);
      return undefined;
    }
  }

  /** A resize leaves the older history to be rewrapped a slice at a time, once the size has stopped changing. */
  private rewrapLater(delay = REWRAP_PAUSE_MS): void {
    clearTimeout(this.rewrapTimer);
    const slice = () => (this.screen.catchUp(REWRAP_SLICE_ROWS) ? this.rewrapLater(0) : this.frames.request());
    this.rewrapTimer = setTimeout(() => this.contain(slice), delay);
  }

  private build(): void {
    const { settings, palette } = this;
    const { env, argv } = this.launch;
    const listener = windowListener(this);
    this.createdWindow = this.display.createWindow({
      settings,
      palette,
      listener,
      env,
      argv,
      warn: (message) => this.warn(message),
    });
    this.titles.start();
    const { cols, rows } = this.window.geometry;
    this.createdEmulator = new Emulator(emulatorHost(this), { cols, rows });
    this.output.start();
    palette.onChange(() => this.frames.invalidate());
    settings.onChange(() => this.frames.invalidate());
  }
}

function notBuilt(): never {
  throw new UserError("the window does not exist yet: wait for on_start");
}
