import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { Line } from "./line.ts";
import type { Box, Picture } from "./picture.ts";
import type { Program, ProgramOptions } from "./program.ts";
import type { Rig } from "./rig.ts";
import { until } from "./until.ts";

export interface OpenOptions extends Omit<ProgramOptions, "input"> {
  /** The executable and its first arguments. Default: this checkout's urxvt. */
  command?: string[];
  flags?: string[];
  /** Resource lines without the "URxvt." prefix. */
  resources?: string[];
  /** A shell script to run, instead of the recorder that `feed`, `sync` and `sent` need. */
  script?: string;
  /** Leaves out the standard font, geometry, `-b 0` and `+sb`. */
  bare?: boolean;
  /** For a window that does not appear by itself: do not wait for it, nor focus it. */
  hidden?: boolean;
  /** Default true. */
  focus?: boolean;
}

export type Cell = readonly [row: number, col: number];

const STANDARD_FLAGS = ["-fn", "xft:DejaVu Sans Mono:pixelsize=14", "-geometry", "80x24+0+0", "-b", "0", "+sb"];

/** One terminal, as its user and the program inside it see it. Rows and columns count from 0. */
export class TerminalWindow {
  readonly rig: Rig;
  readonly program: Program;
  /** The X window that `WINDOWID` names. */
  readonly id: number;
  private readonly folder: string;
  private readonly line: Line;
  private taken = 0;

  private constructor(rig: Rig, program: Program, folder: string, id: number, tty: string) {
    this.rig = rig;
    this.program = program;
    this.folder = folder;
    this.id = id;
    this.line = new Line(tty, () => rig.read(`${folder}/sent`, "latin1"));
  }

  static async open(rig: Rig, options: OpenOptions): Promise<TerminalWindow> {
    const { command = [], flags = [], resources = [], script, bare, hidden, focus = true, env, cwd } = options;
    const folder = mkdtempSync(rig.path(".terminal-"));
    const publish = (name: string) => `>'${folder}/${name}.new'; mv '${folder}/${name}.new' '${folder}/${name}'`;
    const announce = `echo "$WINDOWID $(tty)" ${publish("started")}`;
    const inside = script ? `${announce}\n${script}` : `stty raw -echo; ${announce}; exec cat >'${folder}/sent'`;
    const xrm = [`print-pipe: cat ${publish("screen")}`, ...resources].flatMap((line) => ["-xrm", `URxvt.${line}`]);
    const argv = [...command, ...(bare ? [] : STANDARD_FLAGS), ...xrm, ...flags, "-e", "sh", "-c", inside];

    const program = rig.spawn(argv, { env, cwd });
    const started = await until("the terminal's program to start", () => {
      // Status 0 is no failure: urxvtc returns once the window exists.
      const failed = !program.running && program.process.exitCode !== 0;
      if (failed) throw new Error(`${argv[0]} failed: ${program.stderr}`);
      return rig.read(`${folder}/started`);
    });
    const [id, tty] = started.trimEnd().split(" ");
    const terminal = new TerminalWindow(rig, program, folder, Number(id), tty);
    if (hidden) return terminal;
    await until("the terminal's window", () => terminal.isViewable());
    if (focus) await terminal.focus();
    return terminal;
  }

  /** The terminal's warnings. */
  get stderr(): string {
    return this.program.stderr;
  }

  /** Prints as the program inside would, without waiting for the terminal. */
  write(output: string | Uint8Array): Promise<void> {
    return this.line.write(output);
  }

  /** Waits until the terminal has processed all output so far. It may not have drawn it yet. */
  sync(): Promise<void> {
    return this.line.sync();
  }

  /** `write`, then `sync`. The line is raw: a new line is "\r\n". */
  async feed(output: string | Uint8Array): Promise<void> {
    await this.write(output);
    await this.sync();
  }

  /** Keys, pastes and replies that the program has received since `forgetSent`. */
  sent(encoding: BufferEncoding = "utf8"): string {
    return Buffer.from(this.line.received().slice(this.taken), "latin1").toString(encoding);
  }

  forgetSent(): void {
    this.taken = this.line.received().length;
  }

  /** The terminal's reply to a control sequence. */
  async ask(request: string): Promise<string> {
    this.forgetSent();
    await this.feed(request);
    return this.sent();
  }

  /** The screen's rows, without trailing blanks. With `history`, the saved rows come first; that needs the focus. */
  async screen({ history = false } = {}): Promise<string[]> {
    const file = `${this.folder}/screen`;
    rmSync(file, { force: true });
    await (history ? this.rig.key("ctrl+Print") : this.write("\x1b[i"));
    await until("a printout of the screen", () => existsSync(file));
    const rows = this.rig.read(file).split("\n").slice(0, -1);
    return rows.map((row) => row.trimEnd());
  }

  /** The screen as one string, without the empty rows at its end. */
  async text(): Promise<string> {
    return (await this.screen()).join("\n").trimEnd();
  }

  async focus(): Promise<void> {
    await this.rig.xdotool("windowfocus", this.id);
  }

  isViewable(): Promise<boolean> {
    return this.rig.x.isViewable(this.id);
  }

  box(): Promise<Box> {
    return this.rig.x.box(this.id);
  }

  /** What `xprop` prints after the property's name. */
  async property(name: string): Promise<string> {
    const printed = await this.rig.output(["xprop", "-notype", "-id", `${this.id}`, name]);
    return printed
      .slice(name.length)
      .replace(/^(:| =)/, "")
      .trim();
  }

  /** A cell's pixels within the window, from the size hints. A scrollbar on the left is not allowed for. */
  async cellBox([row, col]: Cell, cols = 1): Promise<Box> {
    const hints = await this.rig.x.property(this.id, "WM_NORMAL_HINTS");
    const [width, height, baseHeight] = [9, 10, 16].map((field) => hints.readUInt32LE(field * 4));
    const border = baseHeight >> 1;
    return { x: border + col * width, y: border + row * height, width: cols * width, height };
  }

  /** Moves the pointer into the left half of a cell. */
  async point(cell: Cell): Promise<void> {
    const [window, { x, y, width, height }] = await Promise.all([this.box(), this.cellBox(cell)]);
    await this.rig.xdotool("mousemove", window.x + x + (width >> 2), window.y + y + (height >> 1));
  }

  async click(cell: Cell, { button = 1, times = 1, holding = "" } = {}): Promise<void> {
    await this.point(cell);
    await this.holding(holding, () => this.rig.xdotool("click", "--repeat", times, "--delay", 1, button));
  }

  async drag(from: Cell, to: Cell, { button = 1, holding = "" } = {}): Promise<void> {
    await this.point(from);
    await this.holding(holding, async () => {
      await this.rig.xdotool("mousedown", button);
      await this.point(to);
      await this.rig.xdotool("mouseup", button);
    });
  }

  /** The window's pixels, with alpha at depth 32. It must lie within the screen. */
  async picture(): Promise<Picture> {
    return this.rig.x.picture(this.id, { ...(await this.box()), x: 0, y: 0 });
  }

  /** The colours in `cols` cells, the commonest first. */
  async colors(cell: Cell, cols = 1): Promise<string[]> {
    return (await this.rig.x.picture(this.id, await this.cellBox(cell, cols))).colors();
  }

  async screenshot(path: string): Promise<void> {
    (await this.picture()).savePng(path);
  }

  private async holding(keys: string, action: () => Promise<unknown>): Promise<void> {
    if (keys) await this.rig.xdotool("keydown", keys);
    await action();
    if (keys) await this.rig.xdotool("keyup", keys);
  }
}
