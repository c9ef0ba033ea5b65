import { realpathSync } from "node:fs";
import { defineExtension, type ExtensionDefinition, type HookName, is_fatal, type Term } from "@urxvt-ts/api";
import type { InstalledExtension, Registry } from "@urxvt-ts/discovery";
import { BUILT_IN, type Plan, Roster } from "@urxvt-ts/discovery";
import type { PictureMemory } from "@urxvt-ts/placements";
import type { Settings } from "@urxvt-ts/settings";
import type { Environment } from "../display/index.ts";
import type { Terminal, TerminalExtensions } from "../terminal/index.ts";
import type { CellTextCodec } from "./cells/cell-text.ts";
import { Claims } from "./claims.ts";
import { asDefinition, type Definitions } from "./definitions.ts";
import { Evaluator, type ScriptScope } from "./evaluate.ts";
import { createExtension, createTerm } from "./facade/index.ts";
import { Shared } from "./facade/shared.ts";
import type { ExtensionHostOptions } from "./options.ts";
import { describeFault, StartAborted } from "./runtime/faults.ts";
import { HandlerSet } from "./runtime/handlers.ts";
import { type Home, Owner, RootOwner } from "./runtime/owner.ts";
import { Reporter } from "./runtime/reporter.ts";
import type { Supervisor } from "./runtime/supervisor.ts";

const TRACE_LOADS = 3;
const TRACE_ATTACHMENTS = 6;

/** What the terminals of a process share. */
export interface LayerHost extends ScriptScope {
  readonly options: ExtensionHostOptions;
  readonly supervisor: Supervisor;
  readonly definitions: Definitions;
  readonly cellText: CellTextCodec;
  readonly pictureMemory: PictureMemory;
  readonly layers: Set<Layer>;
  plan(settings: Settings, env: Environment, cwd?: string): { registry: Registry; plan: Plan };
}

interface Attached {
  owner: Owner;
  handlers: HandlerSet;
  /** It came through `TERM_EXT`: its code is another terminal's, so a reload leaves it alone. */
  lent: boolean;
}

/** The extensions of one terminal: it assembles their API, and loads, reloads and ends them. */
export class Layer implements TerminalExtensions {
  readonly host: LayerHost;
  readonly terminal: Terminal;
  readonly verbosity: number;
  readonly root: Owner;
  readonly shared: Shared;
  readonly term: Term;
  readonly claims = new Claims({
    available: () => this.survey.claimants,
    load: (name) => this.tried.has(name) || this.load(name),
  });
  loadLate: (() => void) | undefined;
  private readonly reporter: Reporter;
  private readonly evaluator: Evaluator;
  private readonly home: Home;
  private planned: Roster | undefined;
  private attached: Attached[] = [];
  /** Names that were loaded, or failed to. None is tried twice. */
  private readonly tried = new Set<string>();
  /** An extension may lend itself to a terminal whose lists name it too, and must then be there once. */
  private readonly lentNames = new Set<string>();
  /** They hold the bindings of lazy extensions. */
  private readonly standIns: Owner[] = [];

  constructor(host: LayerHost, terminal: Terminal) {
    this.host = host;
    this.terminal = terminal;
    const { supervisor, cellText, globals, options } = host;
    const reporter = new Reporter(terminal);
    const term = () => this.term;
    this.reporter = reporter;
    this.verbosity = reporter.verbosity;
    this.evaluator = new Evaluator(host, host.definitions, () => this.registry);
    this.home = {
      supervisor,
      reporter,
      keeping: terminal.services.keeping,
      term,
      isStarting: () => terminal.state === "starting",
    };
    this.root = new RootOwner(this.home, "TERM_INIT");
    this.shared = new Shared(terminal, () => supervisor.current ?? this.root);
    const { root, shared, claims } = this;
    const { spawnDetached, readImage } = options;
    const termOf = ({ extensions }: Terminal) => (extensions instanceof Layer ? extensions.term : undefined);
    this.term = createTerm({
      terminal,
      shared,
      claims,
      supervisor,
      root,
      cellText,
      pictureMemory: host.pictureMemory,
      globals,
      spawnDetached,
      readImage,
      termOf,
      installed: () =>
        this.survey.describe(
          this.owners.map(({ name }) => name),
          this.tried,
        ),
    });
    terminal.hooks.runBatch = (work) => supervisor.watch(work);
    host.layers.add(this);
  }

  get owners(): Owner[] {
    return this.attached.map(({ owner }) => owner);
  }

  get registry(): Registry {
    return this.survey.registry;
  }

  /** Empties the queues in turn, so that a callback can still queue an extension for this terminal. */
  start(callbacks: ((term: Term) => unknown)[], lent: ExtensionDefinition[]): void {
    const queued = callbacks.length + lent.length > 0;
    if (!queued && !this.terminal.settings.text("perl-eval")?.trim() && this.survey.allCanWait) {
      const { registry, plan } = this.survey;
      for (const [name] of plan.enabled) if (registry.get(name)?.beforeChild) this.load(name);
      this.loadLate = () => this.loadAll();
      return;
    }
    const lender = this.host.supervisor.current;
    for (const callback of callbacks.splice(0)) this.root.run("callback", () => callback(this.term));
    for (const definition of lent.splice(0)) {
      if (definition.name) this.lentNames.add(definition.name);
      const owner = new Owner(this.home, definition.name ?? lender?.name ?? "TERM_EXT", lender?.source);
      this.attach(owner, () => asDefinition(definition), [], true);
    }
    // What has just run may have changed the lists.
    if (queued) this.planned = undefined;
    this.loadAll();
  }

  action(name: string, text: string, octets: Buffer): void {
    if (name === BUILT_IN) {
      if (text === "reload") this.reload();
      else this.terminal.warn(`there is no action ${BUILT_IN}:${text}; did you mean ${BUILT_IN}:reload?`);
      return;
    }
    const named = () => this.attached.filter(({ owner }) => owner.name === name);
    if (named().length === 0 && !this.tried.has(name) && this.survey.isLoadedByAction(name) && !this.load(name)) return;
    const targets = named();
    if (targets.length === 0) {
      const reason = this.tried.has(name) ? "it is not running" : "it is not enabled; add it to perl-ext-common";
      this.warn(name, `a key is bound to ${name}:${text}, but ${reason}`);
    } else if (!targets.map(({ handlers }) => handlers.dispatch("action", text, 0, octets)).includes(true)) {
      targets[0].owner.warn(`a key is bound to ${name}:${text}, but it has no on_action`);
    }
  }

  prepareForOsc(code: number, payload: string): void {
    for (const { name } of this.survey.loadedByOsc(code, payload)) if (!this.tried.has(name)) this.load(name);
  }

  awaitsOsc(code: number): boolean {
    return this.survey.loadedByOsc(code, "").some(({ name }) => !this.tried.has(name));
  }

  readManifests(): void {
    void this.survey.claimants;
  }

  dispose(): void {
    for (const owner of [...this.owners.reverse(), this.root]) owner.end();
    this.host.layers.delete(this);
  }

  turnOff(owner: Owner, reason: string | undefined): void {
    owner.turnOff(reason);
  }

  warn(name: string, message: string): void {
    this.reporter.warn(name, message);
  }

  trace(level: number, message: string): void {
    this.reporter.trace(level, message);
  }

  private get survey(): Roster {
    const { settings, launch } = this.terminal;
    this.planned ??= new Roster(this.host.plan(settings, launch.env, launch.cwd));
    return this.planned;
  }

  private loadAll(): void {
    for (const name of this.lentNames) this.tried.add(name);
    const { plan } = this.survey;
    for (const problem of plan.problems) this.reporter.warn(undefined, problem);
    for (const [name] of plan.enabled) if (!this.tried.has(name)) this.enable(name);
    const code = this.terminal.settings.text("perl-eval");
    if (!code?.trim()) return;
    const definition = defineExtension((self) => {
      const { owner } = this.attached[this.attached.length - 1];
      owner.run("the code", () => self.evaluate(code, "perl-eval"));
    });
    this.attach(new Owner(this.home, "perl-eval"), () => definition, []);
  }

  private enable(name: string): void {
    const found = this.registry.get(name);
    if (!found?.lazy || found.problem) return void this.load(name);
    const standIn = new Owner(this.home, name);
    this.standIns.push(standIn);
    for (const { key, name: action } of found.actions) {
      if (key) this.shared.bindings.make(standIn, key, () => this.terminal.keyboard.bind(key, `${name}:${action}`));
    }
  }

  private load(name: string): boolean {
    this.tried.add(name);
    const found = this.registry.get(name);
    if (!found) {
      this.warn(name, this.registry.explainMissing(name));
      return false;
    }
    if (this.loadFrom(found)) return true;
    const spare = found.loadedBy && !this.root.ended ? this.registry.package(name) : undefined;
    if (spare) this.warn(name, `using the package ${spare.packageName} instead of ${found.path}`);
    return spare !== undefined && this.loadFrom(spare);
  }

  private loadFrom(found: InstalledExtension): boolean {
    const { name } = found;
    const args = this.survey.plan.argumentsOf(name) ?? [];
    this.trace(TRACE_LOADS, `loading extension ${name} from ${found.main}`);
    return this.attach(new Owner(this.home, name, realPath(found.path)), () => this.host.definitions.of(found), args);
  }

  private attach(owner: Owner, define: () => ExtensionDefinition, args: string[], lent = false): boolean {
    if (this.root.ended) return false;
    const { supervisor, globals } = this.host;
    const handlers = new HandlerSet(owner, this.terminal.hooks, this.reporter);
    const entry = { owner, handlers, lent };
    this.attached.push(entry);
    owner.hold(() => {
      this.attached = this.attached.filter((other) => other !== entry);
    });
    try {
      supervisor.call(owner, "its set-up", () => {
        const declared = define().attach(
          createExtension({ owner, handlers, supervisor, evaluator: this.evaluator }, globals, args),
        );
        if (declared instanceof Promise) {
          declared.catch(() => {});
          throw new Error("its function is async; make the hooks async instead");
        }
        if (typeof declared === "object") handlers.declare(declared);
      });
    } catch (error) {
      const message = describeFault(error, owner.source);
      owner.end();
      if (error instanceof StartAborted) throw error;
      if (is_fatal(error) && this.terminal.state === "starting")
        throw new StartAborted(`extension ${owner.name}: ${error.message}`);
      this.warn(owner.name, `not loaded: ${message}`);
    }
    if (owner.ended) return false;
    this.trace(TRACE_ATTACHMENTS, `extension ${owner.name} attached`);
    handlers.dispatch("attach");
    return true;
  }

  /** The new extensions get the hooks of a start; the child, the screen and the history are not touched. */
  private reload(): void {
    const reloaded = () => this.attached.filter(({ lent }) => !lent);
    const tell = (hook: HookName) => {
      for (const { handlers } of reloaded()) handlers.dispatch(hook);
    };
    tell("destroy");
    for (const { owner } of reloaded().reverse()) owner.end();
    if (this.root.ended) return;
    for (const standIn of this.standIns.splice(0)) standIn.end();
    this.tried.clear();
    this.shared.bindings.restore();
    this.host.definitions.refresh();
    this.planned = undefined;
    this.loadAll();
    tell("init");
    this.terminal.keyboard.bindUserKeys();
    tell("reset");
    tell("start");
    this.terminal.frames.invalidate();
  }
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}
