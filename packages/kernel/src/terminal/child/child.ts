import { basename, isAbsolute } from "node:path";
import { encodePaste } from "@urxvt-ts/input";
import type { Settings } from "@urxvt-ts/settings";
import { UserError } from "@urxvt-ts/settings";
import type { Palette } from "../../color/index.ts";
import type { Environment } from "../../display/index.ts";
import type { HookBus } from "../../hooks/index.ts";
import type { adoptPty, Pty, PtyListener, spawnPty } from "../../system/index.ts";
import { canStart } from "../../system/process.ts";
import type { Launch } from "../launch.ts";
import type { Surface } from "../surface.ts";
import type { View } from "../view.ts";
import type { Locale } from "./locale.ts";

/** Bytes of replies that may wait for a child that does not read. */
const MAX_QUEUED_REPLIES = 1 << 20;

export interface PtyServices {
  spawnPty: typeof spawnPty;
  adoptPty: typeof adoptPty;
}

interface ChildParts {
  settings: Settings;
  palette: Palette;
  hooks: HookBus;
  surface: Surface;
  locale: Locale;
  view: View;
  launch: Launch;
  displayName: string;
  ptys: PtyServices;
  listener: PtyListener;
}

/** The program in the terminal, and all that is sent to it. */
export class Child {
  /** Settles once a program that waited for its window has started, could not start, or no longer will. */
  postponedStart: Promise<void> | undefined;
  private readonly parts: ChildParts;
  private current: Pty | undefined;
  private started = false;
  private waiting: { resolve(): void; reject(error: unknown): void } | undefined;
  private queuedReplies = 0;

  constructor(parts: ChildParts) {
    this.parts = parts;
  }

  /** Absent with `-pty-fd -1`, and once the program has ended. A program that waits for its window starts now. */
  get pty(): Pty | undefined {
    this.stopWaiting();
    return this.current;
  }

  set pty(pty: Pty | undefined) {
    this.current = pty;
  }

  /** It runs, or is about to. */
  get exists(): boolean {
    return this.current !== undefined || this.waiting !== undefined;
  }

  /** The environment of the child, and of other commands that this terminal starts. */
  get env(): Environment {
    const { parts } = this;
    const { LINES, COLUMNS, TERMCAP, DESKTOP_STARTUP_ID, ...inherited } = parts.launch.env;
    return {
      ...inherited,
      TERM: parts.settings.text("termName") ?? "rxvt-unicode-256color",
      COLORTERM: "truecolor",
      COLORFGBG: parts.palette.colorFgBg,
      DISPLAY: parts.displayName,
      ...(parts.surface.built && { WINDOWID: String(parts.surface.window.id) }),
    };
  }

  get directory(): string {
    return this.parts.settings.text("chdir") || this.parts.launch.cwd;
  }

  /**
   * Starts the program, unless that has been done. If the window has yet to get its real size, the program waits for
   * `stopWaiting`; but one that cannot be run fails at once, before a window has shown.
   */
  start(): void {
    if (this.started) return;
    this.started = true;
    const { settings, ptys, launch } = this.parts;
    if (!settings.isSet("pty-fd")) {
      if (this.shouldWait()) this.wait();
      else this.current = this.spawn();
      return;
    }
    const fd = settings.number("pty-fd");
    if (fd < 0) return;
    this.current = ptys.adoptPty(launch.passDescriptor?.(fd) ?? fd, this.parts.listener);
    this.reportSize();
  }

  stopWaiting(): void {
    const { waiting } = this;
    if (!waiting) return;
    this.waiting = undefined;
    try {
      this.current = this.spawn();
      waiting.resolve();
    } catch (error) {
      waiting.reject(error);
    }
  }

  reportSize(): void {
    const { cols, rows, width, height } = this.size();
    this.current?.resize(cols, rows, width, height);
  }

  write(data: string | Uint8Array): void {
    const octets = this.parts.locale.octets(data);
    if (octets.length > 0 && !this.parts.hooks.emit("tt_write", octets)) this.pty?.write(octets);
  }

  /** Writes as the user's typing. */
  type(data: string | Uint8Array): void {
    if (this.parts.settings.flag("scrollTtyKeypress")) this.parts.view.start = 0;
    this.write(data);
  }

  /** Pastes without asking the `tt_paste` hook. */
  paste(data: string | Uint8Array): void {
    const { settings, locale } = this.parts;
    const { emulator } = this.parts.surface;
    const bracketed = emulator.modes.bracketedPaste && !settings.flag("disablePasteBrackets");
    this.type(encodePaste(locale.octets(data), bracketed));
  }

  /** Answers a query. A program that asks without end and never reads loses the excess. */
  reply(data: string | Uint8Array): void {
    if (!this.pty?.queuedBytes) this.queuedReplies = 0;
    this.queuedReplies += data.length;
    if (this.queuedReplies <= MAX_QUEUED_REPLIES) this.write(data);
  }

  dispose(): void {
    this.waiting?.resolve();
    this.waiting = undefined;
    this.current?.close();
    this.current = undefined;
  }

  private get command(): readonly string[] {
    return this.parts.settings.command ?? [this.parts.launch.env.SHELL || "/bin/sh"];
  }

  private shouldWait(): boolean {
    const { directory: cwd } = this;
    if (!this.parts.surface.window.awaitsPlacement || !isAbsolute(cwd)) return false;
    return canStart(this.command[0], { cwd, env: this.env });
  }

  private wait(): void {
    this.postponedStart = new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
    });
    // The terminal may fail in some other way before anyone looks.
    this.postponedStart.catch(() => {});
  }

  private spawn(): Pty {
    const { settings, ptys, locale } = this.parts;
    const cwd = this.directory;
    if (!isAbsolute(cwd)) throw new UserError(`chdir: "${cwd}" is not an absolute path`);
    const [file, ...args] = this.command;
    const shellName = `${settings.flag("loginShell") ? "-" : ""}${basename(file)}`;
    const argv0 = settings.command ? undefined : shellName;
    const program = { file, args, argv0, env: { ...this.env } };
    this.parts.hooks.emit("child_spawn", program);
    const options = { ...program, cwd, ...this.size(), utf8: locale.codec.isUtf8 };
    // The program may ask the server about $WINDOWID at once.
    this.parts.surface.window.sync();
    return ptys.spawnPty(options, this.parts.listener);
  }

  private size(): { cols: number; rows: number; width: number; height: number } {
    const { cols, rows } = this.parts.surface.screen;
    const { cellWidth, cellHeight } = this.parts.surface.window.geometry;
    return { cols, rows, width: cols * cellWidth, height: rows * cellHeight };
  }
}
