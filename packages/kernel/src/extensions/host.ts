import * as api from "@urxvt-ts/api";
import {
  type InstalledExtension,
  Plan,
  Registry,
  resourcesOf,
  type SearchContext,
  wantsExtensions,
} from "@urxvt-ts/discovery";
import { lazyModule, ModuleLoader } from "@urxvt-ts/module-loader";
import { PictureMemory } from "@urxvt-ts/placements";
import type { DeclaredResource, Settings } from "@urxvt-ts/settings";
import type { Environment } from "../display/index.ts";
import type { ExtensionSystem, Terminal } from "../terminal/index.ts";
import { CellTextCodec } from "./cells/cell-text.ts";
import { Definitions } from "./definitions.ts";
import { compileScript } from "./evaluate.ts";
import { createGlobals } from "./facade/globals.ts";
import { ownedAnyEvent } from "./facade/watchers.ts";
import { Layer, type LayerHost } from "./layer.ts";
import type { ExtensionHostOptions } from "./options.ts";
import { describeFault, placeIn } from "./runtime/faults.ts";
import { otherNodeGlobals } from "./runtime/node-globals.ts";
import { ownedTimers } from "./runtime/owned-timers.ts";
import { Supervisor } from "./runtime/supervisor.ts";

export interface Survey {
  installed: InstalledExtension[];
  /** The names that the settings enable, in the order of loading. */
  enabled: string[];
  /** One line for each list item that makes no sense, and each enabled extension that would not load. */
  problems: string[];
}

/** The extension layer of a process: what its terminals share. */
export class ExtensionHost implements ExtensionSystem, LayerHost {
  readonly options: ExtensionHostOptions;
  readonly supervisor: Supervisor;
  readonly modules: ModuleLoader;
  readonly definitions: Definitions;
  /** Shared, so that cell text can pass from one terminal to another. */
  readonly cellText = new CellTextCodec();
  readonly pictureMemory = new PictureMemory();
  readonly layers = new Set<Layer>();
  readonly globals: api.Globals;
  /** The names that extensions' code sees in place of Node's. */
  readonly nodeGlobals: Record<string, unknown>;

  constructor(options: ExtensionHostOptions) {
    this.options = options;
    this.supervisor = new Supervisor(options.timeLimit);
    this.globals = createGlobals(this.supervisor, options.appDirectory, () =>
      Array.from(this.layers, ({ term }) => term),
    );
    const timers = ownedTimers(this.supervisor);
    this.nodeGlobals = { ...timers, ...otherNodeGlobals(this.supervisor, (message) => this.globals.log(message)) };
    const timersModule = lazyModule(() => ({ ...process.getBuiltinModule("node:timers"), ...timers }));
    const supplied: Record<string, unknown> = {
      timers: timersModule,
      "node:timers": timersModule,
      "@urxvt-ts/api": api,
      "@urxvt-ts/anyevent": lazyModule(() => ownedAnyEvent(this.supervisor)),
    };
    for (const [name, load] of Object.entries(options.modules)) supplied[name] ??= lazyModule(load);
    this.modules = new ModuleLoader({
      supplied,
      globals: this.nodeGlobals,
      guard: (work) => this.supervisor.runShared(work),
      cacheDirectory: options.cacheDirectory,
    });
    this.definitions = new Definitions(this.modules);
  }

  declaredResources(env: Environment, perlLib: string | undefined): DeclaredResource[] {
    return this.search({ env, perlLib }).all.flatMap(resourcesOf);
  }

  attach(terminal: Terminal): Layer | undefined {
    const { TERM_INIT, TERM_EXT } = this.globals;
    if (!wantsExtensions(terminal.settings) && TERM_INIT.length + TERM_EXT.length === 0) return undefined;
    const layer = new Layer(this, terminal);
    // The layer must be there for what its extensions do, and to be disposed if one of them stops the start.
    terminal.extensions = layer;
    layer.start(TERM_INIT, TERM_EXT);
    return layer;
  }

  search(context: SearchContext): Registry {
    return new Registry(context, this.options.appDirectory, this.options.catalog);
  }

  /** What these settings enable, out of what is installed. Only a flag may name a folder relative to `cwd`. */
  plan(settings: Settings, env: Environment, cwd?: string): { registry: Registry; plan: Plan } {
    const fromFlag = settings.configuration.values.get("perl-lib")?.source.endsWith("-perl-lib");
    const registry = this.search({ env, perlLib: settings.text("perl-lib"), cwd: fromFlag ? cwd : undefined });
    return { registry, plan: new Plan(settings, registry, this.options.catalog.defaults) };
  }

  /** For tools that open no window. With `load`, the top level of each enabled extension runs, to find its errors. */
  survey(settings: Settings, env: Environment, { load = false, cwd }: { load?: boolean; cwd?: string } = {}): Survey {
    const { registry, plan } = this.plan(settings, env, cwd);
    const enabled = plan.enabled.map(([name]) => name);
    const problems = [...plan.problems];
    for (const name of enabled) {
      const found = registry.get(name);
      let problem = found ? found.problem : registry.explainMissing(name);
      try {
        // A loader may start a process for its file, so it is only checked itself.
        if (found?.loadedBy && load) this.definitions.loaderOf(found.loadedBy);
        else if (found && load) this.definitions.of(found);
      } catch (error) {
        problem = describeFault(error, found?.path);
      }
      if (problem) problems.push(`extension ${name}: ${problem}`);
    }
    return { installed: registry.all.sort((a, b) => (a.name < b.name ? -1 : 1)), enabled, problems };
  }

  /** Takes an uncaught exception or an unhandled rejection. True if it is an extension's, and has been reported. */
  claimFault(error: unknown): boolean {
    const owners = [...this.layers].flatMap((layer) => layer.owners);
    const byStack = owners.find(({ source }) => source && error instanceof Error && placeIn(error, source));
    const { current } = this.supervisor;
    const owner = current && (!byStack || byStack.name === current.name) ? current : byStack;
    owner?.fault("uncaught", error);
    return owner !== undefined;
  }

  /** Runs code that belongs to no terminal, as `urxvtd -e` does. */
  evaluate(code: string, origin: string, log: (text: string) => void): void {
    try {
      const run = compileScript(this, code, origin);
      this.supervisor.runShared(() => run({ warn: (message: string) => log(`${message}\n`) }));
    } catch (error) {
      log(`${origin}: ${describeFault(error)}\n`);
    }
  }
}
