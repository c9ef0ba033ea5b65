import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { API_VERSION } from "@urxvt-ts/api";
import { ExtensionHost, spawnDetached, type Terminal, TerminalManager } from "@urxvt-ts/kernel";
import { stopTime } from "./clock.ts";
import { HeadlessDisplay } from "./display/display.ts";
import { FakePty } from "./fake-pty.ts";
import type { TerminalOptions } from "./options.ts";

/** Above any pid that Linux hands out, so that nothing real is ever signalled. */
const FIRST_PID = 5_000_000;
const FIRST_FD = 1000;
/** A frame's hooks can cause events, which cause another frame. */
const SETTLE_ROUNDS = 3;

/** What a test's terminals share: the real kernel, on a headless display, fake ptys and a temporary home. */
export class World {
  readonly home = realpathSync(mkdtempSync(join(tmpdir(), "urxvt-test-")));
  readonly display = new HeadlessDisplay();
  readonly host: ExtensionHost;
  readonly manager: TerminalManager;
  readonly launched: string[][] = [];
  readonly warnings: string[] = [];
  private readonly ptys: FakePty[] = [];
  private readonly options: TerminalOptions;
  private time: ReturnType<typeof stopTime> | undefined;

  constructor(options: TerminalOptions) {
    this.options = options;
    this.time = options.realTime ? undefined : stopTime(options.now);
    for (const [path, text] of Object.entries(options.files ?? {})) this.writeFile(path, text);
    this.host = new ExtensionHost({
      modules: this.installExtensions(),
      appDirectory: join(this.home, "app"),
      catalog: { defaults: [], known: [], ...options.catalog },
      timeLimit: options.timeLimit,
      spawnDetached: (argv, surroundings) => {
        this.launched.push([...argv]);
        return options.realCommands ? spawnDetached(argv, surroundings) : FIRST_PID + FIRST_FD + this.launched.length;
      },
      readImage: (path) => {
        if (!options.readImage) throw new Error(`cannot read ${path}: the test gave no readImage`);
        return options.readImage(path);
      },
    });
    const added = (pty: FakePty) => this.ptys[this.ptys.push(pty) - 1];
    this.manager = new TerminalManager({
      displays: { connect: async () => this.display, connected: () => this.display },
      extensions: this.host,
      spawnPty: (spawn, listener) =>
        added(new FakePty(listener, FIRST_FD + this.ptys.length, FIRST_PID + this.ptys.length, spawn)),
      adoptPty: (fd, listener) => added(new FakePty(listener, fd)),
    });
    options.prepare?.(this.display);
  }

  open(moreArgs: readonly string[] = []): Terminal {
    const { extensions = {}, resources, args = [], cols = 80, rows = 24 } = this.options;
    const all = {
      "perl-ext-common": ["default", ...Object.keys(extensions)].join(),
      geometry: `${cols}x${rows}`,
      ...resources,
    };
    const lines = Object.entries(all).flatMap(([name, value]) => [
      "-xrm",
      `URxvt.${name}: ${escapeValue(String(value))}`,
    ]);
    const env = {
      HOME: this.home,
      PATH: process.env.PATH ?? "",
      LANG: "C.UTF-8",
      SHELL: "/bin/sh",
      ...this.options.env,
    };
    const log = (text: string) => this.warnings.push(text.replace(/^urxvt: |\n$/g, ""));
    const terminal = this.manager.openNow({
      argv: ["urxvt", ...lines, ...moreArgs, ...args],
      env,
      cwd: this.home,
      log,
    });
    this.settle();
    return terminal;
  }

  writeFile(path: string, text: string): void {
    mkdirSync(dirname(join(this.home, path)), { recursive: true });
    writeFileSync(join(this.home, path), text);
  }

  /** Delivers all that is waiting, and draws the frames that were asked for. No time passes. */
  settle(): void {
    for (let round = 0; round < SETTLE_ROUNDS; round++) {
      this.display.deliver();
      for (const pty of this.ptys) pty.deliver();
      this.time?.clock.tick(0);
      for (const terminal of this.manager.terminals) terminal.frames.flush();
    }
  }

  advance(milliseconds: number): void {
    if (!this.time) throw new Error("advance needs the fake clock: leave out realTime");
    this.settle();
    this.time.clock.tick(milliseconds);
    this.settle();
  }

  close(): void {
    for (const terminal of this.manager.terminals) terminal.destroy();
    this.time?.release();
    this.time = undefined;
    rmSync(this.home, { recursive: true, force: true });
  }

  /** Each becomes a package whose file imports the test's own object, so it loads as any other does. */
  private installExtensions(): Record<string, () => unknown> {
    const modules = { ...this.options.modules };
    for (const [name, given] of Object.entries(this.options.extensions ?? {})) {
      const exports = typeof given === "function" || "attach" in given ? { default: given, manifest: {} } : given;
      const folder = `app/node_modules/urxvt-ext-${name}`;
      const urxvt = { api: API_VERSION, ...exports.manifest, main: "index.cjs" };
      this.writeFile(`${folder}/package.json`, JSON.stringify({ name: `urxvt-ext-${name}`, urxvt }));
      this.writeFile(`${folder}/index.cjs`, `module.exports = require(${JSON.stringify(`test:${name}`)});`);
      modules[`test:${name}`] = exports;
    }
    return Object.fromEntries(Object.entries(modules).map(([name, exports]) => [name, () => exports]));
  }
}

function escapeValue(value: string): string {
  return value.replace(/[\x00-\x1f\\]|^ | $/g, (char) => `\\${char.charCodeAt(0).toString(8).padStart(3, "0")}`);
}
