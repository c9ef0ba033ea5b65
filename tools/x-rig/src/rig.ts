import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Connection } from "./connection.ts";
import type { Picture } from "./picture.ts";
import { type Outcome, Program, type ProgramOptions } from "./program.ts";
import { type OpenOptions, TerminalWindow } from "./terminal-window.ts";
import { until } from "./until.ts";

export interface RigOptions {
  /** Default 24. */
  depth?: number;
  /** One "WIDTHxHEIGHT" for each screen. Default: one of 1280x800. */
  screens?: string[];
  /** More arguments for Xvfb, such as `["-extension", "RENDER"]`. */
  serverArgs?: string[];
  windowManager?: "openbox" | "i3";
}

type SelectionName = "primary" | "secondary" | "clipboard";

/** The path of one of this checkout's executables. */
export function executable(name = "urxvt"): string {
  return fileURLToPath(new URL(`../../../apps/urxvt/bin/${name}`, import.meta.url));
}

/** A private X server and an empty home folder. `close` ends all that was started through it. */
export class Rig {
  readonly home: string;
  readonly display: string;
  readonly env: NodeJS.ProcessEnv;
  readonly server: Program;
  readonly x: Connection;
  private readonly programs: Program[] = [];

  private constructor(server: Program, display: string, x: Connection) {
    this.server = server;
    this.display = display;
    this.x = x;
    this.home = mkdtempSync(join(tmpdir(), "x-rig-"));
    this.env = {
      PATH: process.env.PATH,
      HOME: this.home,
      XDG_RUNTIME_DIR: this.home,
      DISPLAY: display,
      LANG: "C.UTF-8",
      SHELL: "/bin/sh",
    };
  }

  static async start(options: RigOptions = {}): Promise<Rig> {
    const { depth = 24, screens = ["1280x800"], serverArgs = [], windowManager } = options;
    const screenArgs = screens.flatMap((size, index) => ["-screen", `${index}`, `${size}x${depth}`]);
    const argv = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", ...screenArgs, ...serverArgs];
    const server = new Program(argv, { env: process.env });
    await until("Xvfb", () => server.stdout.endsWith("\n") || !server.running);
    if (!server.running) throw new Error(`Xvfb did not start: ${server.stderr}`);
    const display = `:${server.stdout.trim()}`;
    const rig = new Rig(server, display, await Connection.open(display));
    if (windowManager) await rig.startWindowManager(windowManager);
    return rig;
  }

  /** What the programs have written to stderr. */
  get log(): string {
    return this.programs.map(({ argv, stderr }) => stderr && `[${argv[0]}] ${stderr}`).join("");
  }

  /** Opens a terminal, and waits until it is on the screen and its program runs. */
  open(options: OpenOptions = {}): Promise<TerminalWindow> {
    return TerminalWindow.open(this, { command: [executable()], ...options });
  }

  /** The path of a file in the home folder. */
  path(name: string): string {
    return resolve(this.home, name);
  }

  /** Writes a file in the home folder, with its parents; gives its path. */
  write(name: string, data: string | Uint8Array, mode = 0o644): string {
    const path = this.path(name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, data, { mode });
    return path;
  }

  /** Empty while the file does not exist, so that it can be polled. */
  read(name: string, encoding: BufferEncoding = "utf8"): string {
    return existsSync(this.path(name)) ? readFileSync(this.path(name), encoding) : "";
  }

  /** Starts a program on this display, in the home folder. */
  spawn(argv: readonly string[], { input, cwd = this.home, env }: ProgramOptions = {}): Program {
    const program = new Program(argv, { input, cwd, env: { ...this.env, ...env } });
    this.programs.push(program);
    return program;
  }

  /** Runs a program to its end, whatever its status. */
  run(argv: readonly string[], options?: ProgramOptions): Promise<Outcome> {
    return this.spawn(argv, options).outcome();
  }

  /** The output of a program that must succeed. */
  async output(argv: readonly string[], options?: ProgramOptions): Promise<string> {
    const { status, stdout, stderr } = await this.run(argv, options);
    if (status !== 0) throw new Error(`${argv.join(" ")} ended with status ${status}: ${stderr}${stdout}`);
    return stdout;
  }

  xdotool(...words: (string | number)[]): Promise<string> {
    return this.output(["xdotool", ...words.map(String)]);
  }

  /** Presses keys named as for xdotool: "ctrl+c", "shift+Prior". */
  async key(...keys: string[]): Promise<void> {
    await this.xdotool("key", ...keys);
  }

  async type(text: string): Promise<void> {
    await this.xdotool("type", "--", text);
  }

  /** Empty if nobody owns it. */
  async selection(name: SelectionName = "primary"): Promise<string> {
    return (await this.run(["xclip", "-o", "-selection", name])).stdout;
  }

  /** Has another program own a selection. */
  async offer(data: string | Uint8Array, name: SelectionName = "primary"): Promise<Program> {
    const atom = await this.x.request<number>("InternAtom", false, name.toUpperCase());
    const owner = () => this.x.request<number>("GetSelectionOwner", atom);
    const before = await owner();
    const xclip = this.spawn(["xclip", "-quiet", "-selection", name], { input: data });
    await until(`xclip to own ${name}`, async () => ![0, before].includes(await owner()));
    return xclip;
  }

  /** Loads resources into the server, as `xrdb` does at login. */
  async xrdb(resources: string): Promise<void> {
    await this.output(["xrdb", "-nocpp", "-load"], { input: `${resources}\n` });
  }

  /** The whole first screen. */
  async picture(): Promise<Picture> {
    return this.x.picture(this.x.root, await this.x.box(this.x.root));
  }

  async close(): Promise<void> {
    await Promise.all(this.programs.map((program) => program.stop()));
    this.x.close();
    await this.server.stop("SIGTERM");
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  private async startWindowManager(name: "openbox" | "i3"): Promise<void> {
    // Each runs a command once it handles windows; its root properties appear earlier than that.
    const ready = this.path(".window-manager-ready");
    const touch = `touch ${ready}`;
    const config = `# i3 config file (v4)\nfont pango:monospace 8\nexec --no-startup-id ${touch}\n`;
    this.spawn(name === "i3" ? ["i3", "-c", this.write(".i3-config", config)] : ["openbox", "--startup", touch]);
    await until(name, () => existsSync(ready));
  }
}
