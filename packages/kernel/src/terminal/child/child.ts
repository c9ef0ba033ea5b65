import { basename, isAbsolute } from "node:path";
import type { Environment } from "../../display/index.ts";
import { encodePaste } from "../../input/index.ts";
import type { Pty, PtyListener } from "../../system/index.ts";
import { UserError } from "../../user-error.ts";
import type { Terminal } from "../terminal.ts";

/** Bytes of replies that may wait for a child that does not read. */
const MAX_QUEUED_REPLIES = 1 << 20;

/** The program in the terminal, and all that is sent to it. */
export class Child {
  /** Absent with `-pty-fd -1`, and once the program has ended. */
  pty: Pty | undefined;
  private readonly terminal: Terminal;
  private queuedReplies = 0;

  constructor(terminal: Terminal) {
    this.terminal = terminal;
  }

  /** The environment of the child, and of other commands that this terminal starts. */
  get env(): Environment {
    const { terminal } = this;
    const { LINES, COLUMNS, TERMCAP, ...inherited } = terminal.launch.env;
    return {
      ...inherited,
      TERM: terminal.settings.text("termName") ?? "rxvt-unicode-256color",
      COLORTERM: "truecolor",
      COLORFGBG: terminal.palette.colorFgBg,
      DISPLAY: terminal.display.name,
      ...(terminal.built && { WINDOWID: String(terminal.window.id) }),
    };
  }

  get directory(): string {
    return this.terminal.settings.text("chdir") || this.terminal.launch.cwd;
  }

  start(): void {
    const { settings, services, launch } = this.terminal;
    if (!settings.isSet("pty-fd")) {
      this.pty = this.spawn();
      return;
    }
    const fd = settings.number("pty-fd");
    if (fd < 0) return;
    this.pty = services.adoptPty(launch.passDescriptor?.(fd) ?? fd, this.listener());
    this.reportSize();
  }

  reportSize(): void {
    const { cols, rows, width, height } = this.size();
    this.pty?.resize(cols, rows, width, height);
  }

  write(data: string | Uint8Array): void {
    const octets = this.terminal.locale.octets(data);
    if (octets.length > 0 && !this.terminal.hooks.emit("tt_write", octets)) this.pty?.write(octets);
  }

  /** Writes as the user's typing. */
  type(data: string | Uint8Array): void {
    if (this.terminal.settings.flag("scrollTtyKeypress")) this.terminal.view.start = 0;
    this.write(data);
  }

  /** Pastes without asking the `tt_paste` hook. */
  paste(data: string | Uint8Array): void {
    const { emulator, settings, locale } = this.terminal;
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
    this.pty?.close();
    this.pty = undefined;
  }

  private spawn(): Pty {
    const { settings, services, launch, locale } = this.terminal;
    const cwd = this.directory;
    if (!isAbsolute(cwd)) throw new UserError(`chdir: "${cwd}" is not an absolute path`);
    const [file, ...args] = settings.command ?? [launch.env.SHELL || "/bin/sh"];
    const shellName = `${settings.flag("loginShell") ? "-" : ""}${basename(file)}`;
    const argv0 = settings.command ? undefined : shellName;
    const options = { file, args, argv0, env: this.env, cwd, ...this.size(), utf8: locale.codec.isUtf8 };
    // The program may ask the server about $WINDOWID at once.
    this.terminal.window.sync();
    return services.spawnPty(options, this.listener());
  }

  private size(): { cols: number; rows: number; width: number; height: number } {
    const { cols, rows } = this.terminal.screen;
    const { cellWidth, cellHeight } = this.terminal.window.geometry;
    return { cols, rows, width: cols * cellWidth, height: rows * cellHeight };
  }

  private listener(): PtyListener {
    const { terminal } = this;
    return {
      data: (bytes, length) => terminal.contain(() => terminal.output.receive(bytes, length)),
      drained: (more) => terminal.contain(() => terminal.frames.outputArrived(more)),
      exited: (status) => terminal.contain(() => terminal.hooks.emit("child_exit", status)),
      ended: () =>
        terminal.contain(() => {
          this.dispose();
          if (terminal.settings.flag("hold")) terminal.frames.request();
          else terminal.destroy();
        }),
    };
  }
}
