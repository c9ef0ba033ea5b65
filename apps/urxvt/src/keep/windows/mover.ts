import { type Launch, messageOf, parseCommandLine, UserError } from "@urxvt-ts/kernel";
import type { Services } from "../../composition/container.ts";
import { logError } from "../../process/stdio.ts";
import type { LaunchRecord } from "../store/records.ts";
import { Penalty } from "./blame.ts";
import { noDisplay } from "./no-display.ts";
import type { Session } from "./session.ts";
import { EMBED_FLAGS, type Sessions } from "./sessions.ts";

/** An X server that has lost its last client starts afresh, and turns new ones away meanwhile. */
const CONNECT_ATTEMPTS = 4;
const CONNECT_RETRY_MS = 100;
const DISPLAY_FLAGS = ["-display", "--display", "-d"];
/** What a client's display needs of its environment. */
const DISPLAY_VARIABLES = ["DISPLAY", "XAUTHORITY", "XMODIFIERS"];
const CRASHED = "it crashed the daemon again and again";

type Environment = Record<string, string>;

/** Takes sessions from one terminal to the next: after a start, when a display is lost, and when a client attaches. */
export class Mover {
  private readonly sessions: Sessions;
  private readonly services: Services;
  /** For a session whose snapshot does not say how it was started. */
  private readonly fallback: LaunchRecord;
  private moves: Promise<unknown> = Promise.resolve();

  constructor(sessions: Sessions, services: Services, env: Environment) {
    this.sessions = sessions;
    this.services = services;
    this.fallback = { argv: ["urxvt"], env, cwd: "/" };
  }

  /** Runs `work` when the moves before it are over. */
  after<Result>(work: () => Promise<Result> | Result): Promise<Result> {
    const result = this.moves.then(work);
    this.moves = result.catch(() => {});
    return result;
  }

  resumeAll(): Promise<void> {
    const { sessions } = this;
    return this.after(async () => {
      for (const session of sessions.all.values()) if (sessions.isVoid(session)) sessions.end(session);
      const hadFocus = (root: Session) =>
        Number(sessions.familyOf(root).some(({ surroundings }) => surroundings.focused));
      for (const root of this.roots().sort((a, b) => hadFocus(a) - hadFocus(b))) {
        if (root.surroundings.detached) this.detachFamily(root);
        else await this.show(root, {}, logError).catch(() => this.detachFamily(root));
      }
    });
  }

  /** Call it before the window hears of the loss. */
  displayLost(session: Session): void {
    session.moving = true;
    void this.after(() => this.sessions.all.has(session.id) && !session.occupant && this.detach(session));
  }

  /** Opens the sessions with these ids, or all that have no display, on the display of a client. */
  attach(ids: readonly string[], env: Environment, log: Launch["log"]): Promise<void> {
    const { sessions } = this;
    return this.after(async () => {
      const named = ids.map((id) => {
        const root = this.roots().find((each) => sessions.familyOf(each).some((member) => `${member.id}` === id));
        if (!root) throw new UserError(`there is no terminal ${id}; urxvtc --list shows them`);
        return root;
      });
      const roots = ids.length > 0 ? new Set(named) : this.roots().filter(({ surroundings }) => surroundings.detached);
      if ([...roots].length === 0) throw new UserError("no terminal is detached");
      // A display that cannot be opened must not cost a window that is on another.
      const release = (await this.services.displays.connect(env.DISPLAY || ":0", env)).retain();
      try {
        for (const root of roots) {
          for (const member of sessions.familyOf(root)) {
            member.moving = true;
            if (sessions.blame.penaltyOf(member.id) >= Penalty.window) sessions.blame.forgive(member.id);
          }
          for (const member of sessions.familyOf(root)) member.occupant?.terminal.destroy();
          await this.show(root, { env }, log).catch((error) => {
            this.detachFamily(root);
            throw error;
          });
        }
      } finally {
        release();
      }
    });
  }

  private roots(): Session[] {
    return [...this.sessions.all.values()].filter((session) => !this.sessions.parentOf(session));
  }

  /** Rejects if the display cannot be opened. A tab that its container does not take gets a window of its own. */
  private async show(root: Session, to: { env?: Environment }, log: Launch["log"]): Promise<void> {
    const { sessions } = this;
    const family = sessions.familyOf(root);
    const launch = this.launchOf(root, to.env, log);
    const { argv, env } = launch;
    const flag = flagsOf(argv).findLastIndex((word) => DISPLAY_FLAGS.includes(word));
    const release = await this.connect(flag > 0 ? argv[flag + 1] : env.DISPLAY || ":0", env);
    for (const member of family) {
      member.moving = true;
      member.surroundings.detached = false;
    }
    try {
      const display = flag > 0 ? ["-display", argv[flag + 1]] : [];
      for (const member of family) {
        if (member.occupant || !sessions.all.has(member.id)) continue;
        const own = member === root ? launch : this.launchOf(member, env, log);
        // A tab's command line would make a container of it.
        await this.open(member, member === root ? own : { ...own, argv: [own.argv[0], ...display] }, member !== root);
      }
    } finally {
      release();
      for (const member of family) if (member.occupant && !this.hasLostDisplay(member)) member.moving = false;
    }
  }

  /** Tries with less and less, and at last without a window. */
  private async open(session: Session, launch: Launch, orphan: boolean): Promise<void> {
    const { sessions } = this;
    const earned = sessions.blame.penaltyOf(session.id);
    const former = session.launch?.settings;
    if (orphan && former) session.surroundings.settings = [...former, ...session.surroundings.settings];
    let trouble = earned > Penalty.none ? CRASHED : undefined;
    const attempts = [
      { penalty: earned, launch },
      { penalty: Math.max(earned, Penalty.extensions), launch: { ...launch, argv: without(EMBED_FLAGS, launch.argv) } },
      { penalty: Math.max(earned, Penalty.extensions), launch: { ...launch, argv: launch.argv.slice(0, 1) } },
    ];
    for (const { penalty, launch } of earned < Penalty.window ? attempts : []) {
      const resumption = sessions.resumptionOf(session, penalty);
      const tabs = resumption.waiting.length;
      const isContainer = !session.pty && (session.surroundings.container || tabs > 0);
      if (isContainer && (tabs === 0 || penalty > Penalty.none)) return sessions.end(session);
      sessions.expect(launch, session, resumption);
      try {
        await this.services.manager.open(launch);
        const taken = tabs - resumption.waiting.splice(0).length;
        if (isContainer && taken === 0) return sessions.end(session);
        if (!sessions.all.has(session.id)) return;
        if (session.pty && !session.pty.lent) throw new Error("an extension has left no place for its program");
        if (trouble) session.occupant?.announce(`this window has come back without its extensions, because ${trouble}`);
        return;
      } catch (error) {
        trouble ??= messageOf(error);
        session.occupant?.terminal.destroy();
        if (!sessions.all.has(session.id)) return;
      }
    }
    launch.log(`urxvtd: terminal ${session.id} is detached, because ${trouble}; urxvtc --attach opens it\n`);
    this.detach(session);
  }

  private detachFamily(root: Session): void {
    for (const member of this.sessions.familyOf(root)) if (!member.occupant) this.detach(member);
  }

  private detach(session: Session): void {
    const { sessions, services } = this;
    if (sessions.isVoid(session)) sessions.end(session);
    if (!sessions.all.has(session.id)) return;
    const launch = { ...this.fallback, argv: ["urxvt"], env: { ...(session.launch ?? this.fallback).env }, log() {} };
    const penalty = Math.max(sessions.blame.penaltyOf(session.id), Penalty.extensions);
    session.surroundings.detached = true;
    session.moving = true;
    sessions.expect(launch, session, { penalty, settings: session.launch?.settings, waiting: [] });
    services
      .createTerminal(
        noDisplay(),
        parseCommandLine(launch.argv, () => []),
        launch,
      )
      .start();
    session.moving = false;
  }

  private hasLostDisplay({ occupant, surroundings }: Session): boolean {
    return !surroundings.detached && !this.services.displays.connected(occupant?.terminal.display.name ?? "");
  }

  private launchOf(session: Session, displayEnv: Environment | undefined, log: Launch["log"]): Launch {
    const { argv, env: own, cwd } = session.launch ?? this.fallback;
    const { DESKTOP_STARTUP_ID, ...env } = own;
    if (!displayEnv) return { argv, env, cwd, log };
    for (const name of DISPLAY_VARIABLES) {
      if (displayEnv[name] === undefined) delete env[name];
      else env[name] = displayEnv[name];
    }
    return { argv: without([...DISPLAY_FLAGS, ...EMBED_FLAGS], argv), env, cwd, log };
  }

  /** Holds the display open until the function that it gives is called. */
  private async connect(name: string, env: Environment): Promise<() => void> {
    for (let attempt = 1; ; attempt++) {
      try {
        return (await this.services.displays.connect(name, env)).retain();
      } catch (error) {
        if (attempt === CONNECT_ATTEMPTS) throw error;
        await new Promise((resolve) => setTimeout(resolve, CONNECT_RETRY_MS));
      }
    }
  }
}

function flagsOf(argv: readonly string[]): readonly string[] {
  return argv.includes("-e") ? argv.slice(0, argv.indexOf("-e")) : argv;
}

/** Leaves out these flags and their values. */
function without(names: readonly string[], argv: readonly string[]): string[] {
  const flags = flagsOf(argv);
  return argv.filter((_, at) => at >= flags.length || !(names.includes(flags[at]) || names.includes(flags[at - 1])));
}
