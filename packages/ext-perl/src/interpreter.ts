import type { Extension, ForeignCode, Globals, HookName } from "@urxvt-ts/api";
import { Channel, Interrupted } from "./channel.ts";
import { toPerl } from "./convert.ts";
import { HookForwarder } from "./hooks.ts";
import { Registry, type Restart } from "./registry.ts";
import { generalRequests } from "./requests/general.ts";
import { imageRequests } from "./requests/images.ts";
import { objectRequests } from "./requests/objects.ts";
import type { Perl, Requests } from "./requests/requests.ts";
import { terminalRequests } from "./requests/terminal.ts";
import { Signals } from "./signals.ts";
import { Tabs } from "./tabs.ts";
import { vocabulary } from "./vocabulary.ts";
import { WaitNotices } from "./wait-notices.ts";
import { listOf, type Value } from "./wire.ts";

/** One running Perl, and the extensions that live in it. */
export class Interpreter implements Perl {
  readonly registry = new Registry();
  readonly tabs = new Tabs(this.registry);
  readonly globals: Globals;
  readonly channel: Channel;
  private readonly requests: Requests;
  private readonly forwarders = new Map<number, HookForwarder>();
  private readonly scriptNames = new Map<string, string>();
  private readonly signals = new Signals({
    wants: (signal) => this.alive && this.channel.process.wants(signal),
    interject: (signal) => this.channel.process.interject(signal),
    deliver: (signal) => {
      this.tell("signal", signal);
      return this.alive;
    },
  });
  /** The extension whose code Perl is running, as far as the terminal knows. */
  private running: Extension | undefined;
  /** Perl's callbacks are kept until JavaScript has collected the function that calls them. */
  private readonly callbacks = new FinalizationRegistry<Value>((id) => this.tell("forget_callback", id));

  constructor(globals: Globals) {
    const notices = new WaitNotices(globals);
    this.globals = globals;
    this.channel = new Channel({
      serve: (name, args) => this.requests[name](...args),
      waiting: globals.run_waiting,
      userCancels: () => notices.ask(this.running?.name),
      passSignals: () => this.signals.duringCall(),
      closing: () => this.signals.closing,
      idle: () => notices.hide(),
      posted: (name, args) =>
        this.unowned(() => (name === "wake" ? this.runDueWatchers() : this.requests[name](...args))),
      ended: (reason) => this.ended(reason),
    });
    this.requests = {
      ...generalRequests(this),
      ...terminalRequests(this),
      ...objectRequests(this),
      ...imageRequests(this),
      close_by_signal: (signal) => {
        this.signals.passUp(Number(signal));
        return [];
      },
    };
    this.channel.process.pid = Number(this.channel.call("begin", vocabulary(globals))[0]);
  }

  get alive(): boolean {
    return this.channel.endReason === undefined;
  }

  /** Compiles a script, and returns the name of its package. */
  load(self: Extension, name: string, path: string): string {
    const className = String(this.callAs(self, "load", this.enrol(self), name, Buffer.from(path))[0]);
    this.scriptNames.set(className, name);
    return className;
  }

  /** The extension's name for a Perl package. */
  nameOf(className: string): string {
    const [, script, rest] = /^(urxvt::ext::\w+)?(.*)$/s.exec(className) ?? [];
    return (this.scriptNames.get(script) ?? script?.slice("urxvt::ext::".length) ?? "") + rest;
  }

  /** Makes `self` an instance of a Perl package. `restart` does that again, should Perl end through no fault of its. */
  attach(self: Extension, className: string, restart?: Restart): void {
    const id = this.enrol(self);
    Object.assign(this.registry.members.get(id), { scripted: true, restart });
    this.callAs(self, "attach", id, className);
  }

  /** Raises a hook in one script. */
  raise(self: Extension, hook: HookName, ...args: unknown[]): void {
    this.callAs(self, "hook", this.enrol(self), hook, toPerl(args));
  }

  compile(self: Extension, code: string, origin: string): ForeignCode {
    const [id] = this.callAs(self, "compile", this.enrol(self), code, origin);
    const run = this.callback(id, self);
    return (text) => run(text)[0]?.toString();
  }

  listen(memberId: number, hook: HookName, wanted: boolean): void {
    this.forwarders.get(memberId)?.listen(hook, wanted);
  }

  /** A function that runs a callback which Perl has handed over. */
  callback(id: Value, owner = this.running): (...args: Value[]) => Value[] {
    const run = (...args: Value[]) => this.callAs(owner, "callback", id, ...args);
    this.callbacks.register(run, id);
    return run;
  }

  /** Gives Perl an object for an extension, unless it has one. */
  private enrol(self: Extension): number {
    const { members } = this.registry;
    const known = members.entries().find(([, member]) => member.self === self);
    if (known) return known[0];
    const termId = this.registry.termId(self.term);
    const id = members.add({ self, termId, scripted: false });
    const call = (name: string, ...args: Value[]) => this.callAs(self, name, id, ...args);
    this.forwarders.set(id, new HookForwarder(self, call, this.channel));
    this.signals.forward();
    self.own(() => {
      members.delete(id);
      this.forwarders.delete(id);
      if (this.forwarders.size === 0) this.signals.stop();
      this.tabs.left(self);
      this.channel.endIfAbandoned();
      this.tell("leave", id, this.registry.sweepTerms(termId));
    });
    this.channel.call("enrol", id, termId, self.name, toPerl(self.argv, "x"));
    return id;
  }

  /** Runs a script's code. A script that spins is turned off in its terminal, and no other is. */
  private callAs(self: Extension | undefined, name: string, ...args: Value[]): Value[] {
    const { running } = this;
    this.running = self;
    try {
      return this.channel.call(name, ...args);
    } catch (error) {
      const stuck = error instanceof Interrupted && error.why === "stuck" ? error.memberId : undefined;
      const culprit = this.registry.members.find(stuck);
      if (culprit?.scripted) {
        this.tell("silence", stuck);
        culprit.self.detach(`${name === "hook" ? `on_${args[1]}` : "it"} takes too long; the extension is turned off`);
      }
      throw error;
    } finally {
      this.running = running;
    }
  }

  /** A call that nobody waits for. */
  private tell(name: string, ...args: Value[]): Value[] {
    return this.unowned(() => this.callAs(undefined, name, ...args)) ?? [];
  }

  /** Runs work for which no extension answers. If Perl ends over it, `ended` reports that. */
  private unowned<Result>(work: () => Result): Result | undefined {
    try {
      return this.alive ? work() : undefined;
    } catch (error) {
      if (this.alive) this.warn(`Perl: ${error instanceof Error ? error.message : error}`);
      return undefined;
    }
  }

  private warn(message: string): void {
    (this.globals.termlist()[0] ?? this.globals).warn(message);
  }

  /** A watcher outlives the extension that made it, as long as Perl holds it. */
  private runDueWatchers(): void {
    for (const due of this.tell("due")) {
      const [watcherId, memberId] = listOf(due);
      const owner = this.registry.members.find(memberId)?.self;
      if (owner && this.alive) owner.callback(() => this.callAs(owner, "fire", watcherId))();
      else this.tell("fire", watcherId);
    }
  }

  /** The script that was running is turned off. The others start again in a new Perl, unless they keep tabs. */
  private ended(reason: string): void {
    this.signals.stop();
    for (const [, { guard }] of this.registry.objects.entries()) guard?.dispose();
    for (const forwarder of this.forwarders.values()) forwarder.stop();
    const scripts = this.registry.members.entries().filter(([, { scripted }]) => scripted);
    const spared = scripts.filter(
      ([, { self, restart }]) => self !== this.running && this.tabs.dependingOn(self).length === 0 && restart?.(),
    );
    for (const entry of scripts) {
      if (!spared.includes(entry)) entry[1].self.detach(`${reason}; the extension is turned off`);
    }
    if (spared.length > 0) this.warn(`${reason}; its other scripts start again`);
  }
}
