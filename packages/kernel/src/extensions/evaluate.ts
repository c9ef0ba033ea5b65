import { compileFunction, Script } from "node:vm";
import type { Extension, ForeignCode, Globals } from "@urxvt-ts/api";
import type { Registry } from "@urxvt-ts/discovery";
import type { ModuleLoader } from "@urxvt-ts/module-loader";
import { messageOf } from "@urxvt-ts/settings";
import type { Definitions } from "./definitions.ts";

/** Where the names come from that code from the configuration sees. */
export interface ScriptScope {
  modules: Pick<ModuleLoader, "requireFrom">;
  nodeGlobals: Record<string, unknown>;
  globals: Globals;
}

/** Throws a SyntaxError if `code` is not JavaScript. The result runs it with further names, and gives its last value. */
export function compileScript(scope: ScriptScope, code: string, origin: string): (names: object) => unknown {
  new Script(code, { filename: origin });
  const run = compileFunction("with (arguments[0]) return eval(arguments[1])", [], { filename: origin });
  const { modules, nodeGlobals, globals } = scope;
  const require = modules.requireFrom(`${globals.LIBDIR}/package.json`);
  return (names) =>
    run({ ...(require("@urxvt-ts/api") as object), ...nodeGlobals, require, urxvt: globals, ...names }, code);
}

/** Runs code from the user's configuration: as JavaScript if it parses as that, and otherwise through a loader. */
export class Evaluator {
  private readonly scope: ScriptScope;
  private readonly definitions: Pick<Definitions, "loaderOf">;
  private readonly registry: () => Registry;

  constructor(scope: ScriptScope, definitions: Evaluator["definitions"], registry: () => Registry) {
    this.scope = scope;
    this.definitions = definitions;
    this.registry = registry;
  }

  evaluate(self: Extension, code: string, origin: string): unknown {
    let run: (names: object) => unknown;
    try {
      run = compileScript(this.scope, code, origin);
    } catch (error) {
      return this.compileForeign(self, code, origin, `${origin} (${messageOf(error)})`)();
    }
    const warn = (message: string) => self.warn(message);
    const log = (message: string) => self.log(message);
    return run({ self, term: self.term, TERM: self.term, warn, log });
  }

  compileForeign(self: Extension, code: string, origin: string, what = origin): ForeignCode {
    for (const extension of this.registry().loaders) {
      const loader = this.definitions.loaderOf(extension);
      if (loader.compile) return loader.compile(self, code, origin);
    }
    throw new Error(this.registry().explainForeign(what));
  }
}
