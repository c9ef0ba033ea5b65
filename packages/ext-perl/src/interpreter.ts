import type { Extension, ForeignCode, Globals, HookName } from "@urxvt-ts/api";
import * as api from "@urxvt-ts/api";
import { Channel } from "./channel.ts";
import { toPerl } from "./convert.ts";
import { HookForwarder } from "./hooks.ts";
import { Registry } from "./registry.ts";
import { generalRequests, RENDITION_FUNCTIONS } from "./requests/general.ts";
import { objectRequests } from "./requests/objects.ts";
import type { Perl, Requests } from "./requests/requests.ts";
import { terminalRequests } from "./requests/terminal.ts";
import { SIGNATURES } from "./signatures.ts";
import { listOf, type Value } from "./wire.ts";

/** One running Perl, and the extensions that live in it. */
export class Interpreter implements Perl {
  readonly registry = new Registry();
  readonly globals: Globals;
  readonly channel: Channel;
  private readonly requests: Requests;
  private readonly forwarders = new Map<number, HookForwarder>();
  private readonly scriptNames = new Map<string, string>();
  private readonly signalListeners = new Map<string, () => void>();
  /** Perl's callbacks are kept until JavaScript has collected the function that calls them. */
  private readonly callbacks = new FinalizationRegistry<Value>((id) => this.tell("forget_callback", id));

  constructor(globals: Globals) {
    this.globals = globals;
    this.requests = { ...generalRequests(this), ...terminalRequests(this), ...objectRequests(this) };
    this.channel = new Channel({
      serve: (name, args) => this.requests[name](...args),
      wake: () => this.runDueWatchers(),
      ended: (reason) => this.turnOff(reason),
    });
    const constants = Object.fromEntries(Object.entries(api).filter(([, value]) => typeof value === "number"));
    const { OPTION, HOOKNAME, RESCLASS, RESNAME, RXVTNAME } = api;
    const variables = { LIBDIR: globals.LIBDIR, RESCLASS, RESNAME, RXVTNAME };
    const names = { methods: [...SIGNATURES.keys()], renditions: RENDITION_FUNCTIONS };
    this.channel.call("begin", toPerl({ constants, variables, OPTION, HOOKNAME, ...names }, "x"));
  }

  get alive(): boolean {
    return this.channel.endReason === undefined;
  }

  /** Compiles a script, and returns the name of its package. */
  load(self: Extension, name: string, path: string): string {
    const className = String(this.channel.call("load", this.enrol(self), name, Buffer.from(path))[0]);
    this.scriptNames.set(className, name);
    return className;
  }

  /** The extension's name for a Perl package. */
  nameOf(className: string): string {
    return this.scriptNames.get(className) ?? className.replace(/^urxvt::ext::/, "");
  }

  /** Makes `self` an instance of a Perl package. */
  attach(self: Extension, className: string): void {
    const id = this.enrol(self);
    this.registry.members.get(id).scripted = true;
    this.channel.call("attach", id, className);
  }

  compile(self: Extension, code: string, origin: string): ForeignCode {
    const [id] = this.channel.call("compile", this.enrol(self), code, origin);
    const run = this.callback(id);
    return (text) => run(text)[0]?.toString();
  }

  listen(memberId: number, hook: HookName, wanted: boolean): void {
    this.forwarders.get(memberId)?.listen(hook, wanted);
  }

  forwardSignal(name: string): void {
    const listener = () => void this.tell("signal", name);
    this.signalListeners.set(`SIG${name}`, listener);
    process.on(`SIG${name}`, listener);
  }

  /** A function that runs a callback which Perl has handed over. */
  callback(id: Value): (...args: Value[]) => Value[] {
    const run = (...args: Value[]) => this.channel.call("callback", id, ...args);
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
    this.forwarders.set(id, new HookForwarder(self, (name, ...args) => this.channel.call(name, id, ...args)));
    self.own(() => {
      members.delete(id);
      this.forwarders.delete(id);
      this.channel.endIfAbandoned();
      this.tell("leave", id, this.registry.sweepTerms(termId));
    });
    this.channel.call("enrol", id, termId, self.name, toPerl(self.argv, "x"));
    return id;
  }

  /** A call that nobody waits for. If Perl ends over it, `turnOff` reports that. */
  private tell(name: string, ...args: Value[]): Value[] {
    try {
      return this.alive ? this.channel.call(name, ...args) : [];
    } catch (error) {
      if (this.alive) throw error;
      return [];
    }
  }

  private runDueWatchers(): void {
    for (const due of this.tell("due")) {
      const [watcherId, memberId] = listOf(due);
      const owner = this.registry.members.find(memberId)?.self;
      if (owner) owner.callback(() => this.tell("fire", watcherId))();
      else this.tell("fire_unowned", watcherId);
    }
  }

  private turnOff(reason: string): void {
    for (const [signal, listener] of this.signalListeners) process.off(signal, listener);
    for (const [, { guard }] of this.registry.objects.entries()) guard?.dispose();
    for (const [, { self, scripted }] of this.registry.members.entries()) {
      if (scripted) self.detach(`${reason}; the extension is turned off`);
    }
  }
}
