import { resolve } from "node:path";
import type { ExecOptions, ExtensionInfo, Globals, ProcessCalls, Term } from "@urxvt-ts/api";
import { isTrue, messageOf } from "@urxvt-ts/settings";
import type { spawnDetached } from "../../system/index.ts";
import { isDirectory } from "../../terminal/child/working-directory.ts";
import type { Terminal } from "../../terminal/index.ts";
import {
  type Calls,
  CONTEXT,
  type Context,
  contextOf,
  type Facade,
  OWNER,
  ownerOf,
  terminalForRequests,
  terminalOf,
} from "./context.ts";
import { accessOption, accessResource } from "./resources.ts";

export type Uses = Context<
  | "launch"
  | "services"
  | "destroy"
  | "child"
  | "built"
  | "warn"
  | "settings"
  | "display"
  | "keyboard"
  | "emulator"
  | "locale"
  | "palette"
  | "titles",
  "bindings" | "extraResources"
> & {
  globals: Globals;
  spawnDetached: typeof spawnDetached;
  installed(): ExtensionInfo[];
  termOf(opened: Terminal): Term | undefined;
};

const MAX_LOG_LENGTH = 1023;

export const processCalls: Calls<ProcessCalls, Uses> = {
  new(env, name, ...args) {
    const terminal = terminalForRequests(this);
    const { globals, supervisor, termOf } = contextOf(this);
    if (typeof env !== "object" || !env || !name) throw new TypeError("new needs an environment and a program name");
    const defined = Object.entries(env).filter((entry): entry is [string, string] => entry[1] !== undefined);
    const { cwd, log } = terminal.launch;
    const launch = {
      argv: [name, ...args].map(String),
      env: Object.fromEntries(defined),
      cwd,
      log,
      opener: terminal.launch,
    };
    const { manager } = terminal.services;
    const older = new Set(manager.terminals);
    const closeHalfBuilt = () => {
      for (const each of manager.terminals) if (!older.has(each)) each.destroy();
    };
    try {
      return termOf(supervisor.rescuing(() => manager.openNow(launch), closeHalfBuilt));
    } catch (error) {
      // What was meant for this terminal must not reach the next one.
      globals.TERM_INIT.length = 0;
      globals.TERM_EXT.length = 0;
      throw new Error(`cannot open a terminal: ${messageOf(error)}`, { cause: error });
    }
  },
  destroy() {
    this[CONTEXT].terminal.destroy();
  },
  get destroyed() {
    return this[CONTEXT].terminal.state === "closed";
  },
  exec_async(first: string | ExecOptions, ...rest: string[]) {
    const { terminal, spawnDetached } = contextOf(this);
    const [options, command, ...args] = typeof first === "object" ? [first, ...rest] : [{}, first, ...rest];
    const cwd = resolve(terminal.child.directory, options.cwd ?? "");
    // A command that was meant for one directory must not run in another.
    if (options.cwd !== undefined && !isDirectory(cwd)) throw new Error(`exec_async: there is no directory ${cwd}`);
    const argv = args.length === 0 ? ["/bin/sh", "-c", command] : [command, ...args];
    const env = { ...terminal.child.env, ...(terminal.built && { URXVT_EXT_WINDOWID: String(terminal.window.id) }) };
    const owner = ownerOf(this);
    const warn = (message: string) => owner.warn(message);
    return spawnDetached(argv.map(String), { env: { ...env, ...options.env }, cwd, warn });
  },
  warn(message) {
    this[CONTEXT].terminal.warn(String(message));
  },
  log(message) {
    this[CONTEXT].terminal.launch.log(`${String(message).replace(/\n$/, "").slice(0, MAX_LOG_LENGTH)}\n`);
  },

  option(id, on) {
    return accessOption(contextOf(this), id, on);
  },
  resource(name, value) {
    return accessResource(contextOf(this), name, value);
  },
  x_resource(name) {
    return terminalOf(this).settings.lookup(expandName(this, name));
  },
  x_resource_boolean(name) {
    const value = this.x_resource(name);
    return value === undefined ? undefined : isTrue(value);
  },
  x_resource_family(prefix) {
    return terminalOf(this).settings.family(expandName(this, prefix));
  },
  reload_resources() {
    const { terminal, shared } = contextOf(this);
    terminal.settings.reload(terminal.display.serverResources());
    shared.bindings.restore();
    terminal.keyboard.bindUserKeys();
  },

  bind_action(key, action) {
    const { terminal, shared } = contextOf(this);
    const expanded = expandAction(this, action);
    return shared.bindings.make(ownerOf(this), key, () => terminal.keyboard.bind(key, expanded));
  },
  parse_keysym(key, action) {
    return this.bind_action(key, action);
  },
  register_command(keysym, state, action) {
    const { terminal, shared } = contextOf(this);
    shared.bindings.make(ownerOf(this), `${keysym} ${state}`, () =>
      terminal.keyboard.bindings.add(keysym, state, action),
    );
  },
  lookup_keysym(keysym, state) {
    return terminalOf(this).keyboard.actionFor(keysym, state);
  },
  bound_keys() {
    return terminalOf(this).keyboard.bindings.list();
  },
  run_action(action) {
    terminalForRequests(this).keyboard.runAction(expandAction(this, action));
  },
  installed_extensions() {
    return contextOf(this).installed();
  },

  get env() {
    return { ...terminalOf(this).child.env };
  },
  get envv() {
    return Object.entries(this.env).map(([name, value]) => `${name}=${value}`);
  },
  get argv() {
    return [...terminalOf(this).launch.argv];
  },
  get start_directory() {
    return terminalOf(this).child.directory;
  },
  get display_id() {
    return terminalOf(this).display.name;
  },
  get locale() {
    return terminalOf(this).locale.name;
  },
};

function expandAction(facade: Facade<Uses>, action: string): string {
  const owner = facade[OWNER];
  return owner && action.startsWith("%:") ? owner.name + action.slice(1) : action;
}

function expandName(facade: Facade<Uses>, name: string): string {
  const owner = facade[OWNER];
  return owner && /^%(?:\.|$)/.test(name) ? owner.name + name.slice(1) : name;
}
