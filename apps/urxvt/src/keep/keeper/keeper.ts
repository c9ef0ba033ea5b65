import { closeSync, existsSync } from "node:fs";
import { DescriptorPoll, EV_READ, reapOnExit } from "@urxvt-ts/anyevent";
import { acceptFrom, describeErrno, posixSpawn, socketPair, waitStatus } from "@urxvt-ts/libc";
import { Channel } from "../../daemon/channel.ts";
import type { ListeningSocket } from "../../daemon/listening-socket.ts";
import { isTrusted } from "../../ipc/socket-path.ts";
import { encode } from "../../ipc/wire.ts";
import { exit } from "../../process/exit.ts";
import type { OwnLaunch } from "../../process/launch.ts";
import { logError, pause } from "../../process/stdio.ts";
import { Link, type Received } from "../link.ts";
import { LINK_VARIABLE, LISTENER } from "../names.ts";

const MAX_FAILED_STARTS = 5;
const RETRY_MS = 100;
const QUIT_TIMEOUT_MS = 3000;
const CLIENT_TIMEOUT_MS = 1000;
const GIVEN_UP = "the installed urxvtd does not start. The programs are kept: repair it, and run urxvtc --restart";

interface WindowProcess {
  pid: number;
  link: Link;
  since: number;
  state: "starting" | "ready" | "restarting";
}

/** Holds descriptors for the process that owns the windows, and starts it again. It knows nothing of what they are. */
export class Keeper {
  /** The first window process is ready. If that one fails, this process ends with it. */
  readonly started: Promise<void>;
  private readonly launch: OwnLaunch;
  private readonly socket: ListeningSocket;
  private readonly held = new Map<string, number>();
  private windows: WindowProcess | undefined;
  private onFirstStart: (() => void) | undefined;
  private last = { status: -1, milliseconds: 0 };
  private failedStarts = 0;

  constructor(launch: OwnLaunch, socket: ListeningSocket) {
    this.launch = launch;
    this.socket = socket;
    this.held.set(LISTENER, socket.fd);
    this.started = new Promise((resolve) => {
      this.onFirstStart = resolve;
    });
    this.start();
  }

  signal(name: NodeJS.Signals): void {
    if (this.windows?.state === "ready") process.kill(this.windows.pid, name);
  }

  /** Has the windows closed. The ptys hang up when this process ends. */
  endAll(): void {
    this.socket.release();
    if (!this.windows) return;
    const { pid, link } = this.windows;
    link.send(["quit"]);
    const deadline = Date.now() + QUIT_TIMEOUT_MS;
    while (waitStatus(pid, { collect: true }) === undefined) {
      if (Date.now() > deadline) process.kill(pid, "SIGKILL");
      pause(5);
    }
  }

  private start(): void {
    const { argv, env, cwd, heritage } = this.launch;
    // By the name that we were started under, since an upgrade may have pointed that link elsewhere.
    const path = existsSync(argv[0]) ? argv[0] : `${__dirname}/../bin/urxvtd`;
    const [ours, theirs] = socketPair();
    const surroundings = { env: { ...env, [LINK_VARIABLE]: String(theirs) }, heritage, inherit: [theirs] };
    const { pid, errno } = posixSpawn({ path, argv, cwd: this.onFirstStart ? cwd : "/", ...surroundings });
    closeSync(theirs);
    if (errno !== 0) {
      closeSync(ours);
      logError(`urxvtd: cannot run ${path}: ${describeErrno(errno)}\n`);
      this.failedToStart(1);
      return;
    }
    const windows: WindowProcess = { pid, link: new Link(ours), since: process.uptime(), state: "starting" };
    this.windows = windows;
    const drain = windows.link.listen((received) => this.obey(windows, received));
    reapOnExit(pid, (status) => {
      drain();
      windows.link.stopListening();
      closeSync(ours);
      this.ended(windows, status);
    });
  }

  private obey(windows: WindowProcess, { message, descriptor }: Received): void {
    const { held } = this;
    if (message[0] === "hold" && descriptor !== undefined) held.set(message[1], descriptor);
    else if (message[0] === "drop") {
      const fd = held.get(message[1]);
      if (fd !== undefined) closeSync(fd);
      held.delete(message[1]);
    } else if (message[0] === "list") {
      for (const [name, fd] of held) windows.link.send(["hold", name], fd);
      windows.link.send(["last", `${this.last.status}`, `${this.last.milliseconds}`]);
    } else if (message[0] === "ready") {
      windows.state = "ready";
      this.failedStarts = 0;
      this.onFirstStart?.();
      this.onFirstStart = undefined;
    } else if (message[0] === "restart") windows.state = "restarting";
    else if (message[0] === "quit") this.quit(0);
  }

  private ended({ state, since }: WindowProcess, status: number): void {
    this.windows = undefined;
    const how = status & 0x7f ? `signal ${status & 0x7f}` : `status ${status >> 8}`;
    if (state === "starting") {
      this.failedToStart(status >> 8 || 1);
      return;
    }
    if (state === "ready") logError(`urxvtd: the windows' process ended with ${how}; bringing them back\n`);
    this.last = {
      status: state === "ready" ? status : -1,
      milliseconds: Math.round((process.uptime() - since) * 1000),
    };
    this.start();
  }

  private failedToStart(status: number): void {
    if (this.onFirstStart) this.quit(status);
    if (++this.failedStarts < MAX_FAILED_STARTS) setTimeout(() => this.start(), RETRY_MS * (this.failedStarts - 1));
    else this.awaitClient();
  }

  /** Each client is worth one more try. If that fails too, it is told so, unless it has come to end the daemon. */
  private awaitClient(): void {
    const tried = this.failedStarts > MAX_FAILED_STARTS;
    if (!tried) logError(`urxvtd: ${GIVEN_UP}\n`);
    const client = tried ? acceptFrom(this.socket.fd) : undefined;
    if (client !== undefined) void this.turnAway(client);
    const poll = new DescriptorPoll(this.socket.fd, EV_READ, () => {
      poll.close();
      this.start();
    });
  }

  private async turnAway(fd: number): Promise<void> {
    const channel = new Channel(fd, CLIENT_TIMEOUT_MS, () => {});
    const request = isTrusted(fd) ? await channel.read() : undefined;
    if (request?.descriptor !== undefined) closeSync(request.descriptor);
    if (request?.bytes.equals(encode(["QUIT"]))) this.quit(0);
    await channel.write(encode(["MSG", `urxvtd: ${GIVEN_UP}\n`, "END", 0]));
    channel.close();
  }

  private quit(status: number): never {
    this.socket.release();
    return exit(status);
  }
}
