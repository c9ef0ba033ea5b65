import { type Guard, HOOKTYPE, type HookName } from "@urxvt-ts/api";
import { suggest } from "@urxvt-ts/settings";
import type { HookBus, HookHandler } from "../../hooks/index.ts";
import type { Owner } from "./owner.ts";
import type { Reporter } from "./reporter.ts";

type Callback = (...args: unknown[]) => unknown;

const TRACE_CALLS = 10;
const TRACE_RESULTS = 11;

/** The hook handlers of one extension in one terminal. */
export class HandlerSet {
  private readonly owner: Owner;
  private readonly hooks: Pick<HookBus, "add">;
  private readonly reporter: Reporter;
  private readonly all = new Set<{ hook: HookName; handler: HookHandler }>();
  /** The one handler of each hook that `enable` and `disable` work on. */
  private readonly enabled = new Map<HookName, Guard>();

  constructor(owner: Owner, hooks: HandlerSet["hooks"], reporter: Reporter) {
    this.hooks = hooks;
    this.reporter = reporter;
    this.owner = owner;
  }

  /** Installs the `on_` members of what an extension's function returned, inherited ones too. */
  declare(handlers: object): void {
    const keys: string[] = [];
    for (let level = handlers; level && level !== Object.prototype; level = Object.getPrototypeOf(level)) {
      keys.push(...Object.getOwnPropertyNames(level));
    }
    for (const key of keys) {
      const callback = key.startsWith("on_") ? Reflect.get(handlers, key) : undefined;
      if (callback === undefined) this.warnIfMisnamed(handlers, key, keys);
      else if (isHook(key.slice(3))) this.enable({ [key.slice(3)]: callback.bind?.(handlers) });
      else this.owner.warn(unknownHook(key.slice(3)));
    }
  }

  enable(handlers: object): void {
    for (const [hook, callback] of checked(handlers)) {
      const replaced = this.enabled.get(hook);
      this.enabled.set(hook, this.add(hook, callback));
      replaced?.dispose();
    }
  }

  disable(names: readonly string[]): void {
    for (const hook of names.map(hookNamed)) {
      this.enabled.get(hook)?.dispose();
      this.enabled.delete(hook);
    }
  }

  on(handlers: object): Guard {
    const guards = checked(handlers).map(([hook, callback]) => this.add(hook, callback));
    return {
      dispose() {
        for (const guard of guards) guard.dispose();
      },
    };
  }

  watchLines(texts: readonly string[], callback: (row: number) => unknown): Guard {
    const literals = texts.map((text) => text.replace(/\W/g, "\\$&"));
    const [[hook, checkedCallback]] = checked({ line_update: callback });
    return this.add(hook, checkedCallback, new RegExp(literals.join("|"), "i"));
  }

  /** Calls this extension alone. Returns whether it has a handler. */
  dispatch(hook: HookName, ...args: unknown[]): boolean {
    const entries = [...this.all].filter((entry) => entry.hook === hook);
    for (const entry of entries) if (this.all.has(entry)) entry.handler(args);
    return entries.length > 0;
  }

  /** `bell` and `onBell` are meant as handlers, unless another member uses them, or the object is a watcher. */
  private warnIfMisnamed(handlers: object, key: string, keys: readonly string[]): void {
    const hook = key
      .replace(/^on(?=[A-Z])/, "")
      .replace(/\B[A-Z]/g, "_$&")
      .toLowerCase();
    if (!isHook(hook) || "dispose" in handlers || typeof Reflect.get(handlers, key) !== "function") return;
    const isUsed = keys.some((other) => String(Reflect.get(handlers, other)).includes(`this.${key}`));
    if (!isUsed) this.owner.warn(`"${key}" is never called; did you mean on_${hook}?`);
  }

  private add(hook: HookName, callback: Callback, interest?: RegExp): Guard {
    const { owner } = this;
    const what = `on_${hook}`;
    const traced = this.reporter.verbosity >= TRACE_CALLS ? this.traced(what, callback) : callback;
    const handler: HookHandler = (args) => {
      const result = owner.run(what, () => traced(...args));
      if (hook === "attach" && result === false) owner.warn("on_attach returned false");
      return result === true;
    };
    const entry = { hook, handler };
    const remove = this.hooks.add(hook, handler, false, interest);
    this.all.add(entry);
    return owner.hold(() => {
      this.all.delete(entry);
      remove();
    });
  }

  private traced(what: string, callback: Callback): Callback {
    const { name } = this.owner;
    const { inspect } = process.getBuiltinModule("node:util");
    const show = (value: unknown) => inspect(value, { breakLength: Number.POSITIVE_INFINITY });
    return (...args) => {
      this.reporter.trace(TRACE_CALLS, `${name}: ${what}(${args.map(show).join(", ")})`);
      const result = callback(...args);
      this.reporter.trace(TRACE_RESULTS, `${name}: ${what} returned ${show(result)}`);
      return result;
    };
  }
}

function checked(handlers: object): [HookName, Callback][] {
  return Object.entries(handlers).map(([name, callback]) => {
    if (typeof callback !== "function") throw new TypeError(`the handler of ${name} is not a function`);
    return [hookNamed(name), callback];
  });
}

function isHook(name: string): name is HookName {
  return name === name.toLowerCase() && Object.hasOwn(HOOKTYPE, name.toUpperCase());
}

function hookNamed(name: string): HookName {
  if (!isHook(name)) throw new Error(unknownHook(name));
  return name === "keyboard_command" ? "user_command" : name;
}

function unknownHook(name: string): string {
  const meant = suggest(
    name.replace(/^on_/, ""),
    Object.keys(HOOKTYPE).map((each) => each.toLowerCase()),
  );
  return `there is no hook "${name}"${meant ? `; did you mean ${meant}?` : ""}`;
}
