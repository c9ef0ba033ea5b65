import { compileFunction, Script } from "node:vm";
import type { Extension, ForeignCode } from "@urxvt-ts/api";
import { messageOf } from "../user-error.ts";
import type { ExtensionHost } from "./host.ts";
import type { Layer } from "./layer.ts";

/** Throws a SyntaxError if `code` is not JavaScript. The result runs it with further names, and gives its last value. */
export function compileScript(host: ExtensionHost, code: string, origin: string): (names: object) => unknown {
  new Script(code, { filename: origin });
  const run = compileFunction("with (arguments[0]) return eval(arguments[1])", [], { filename: origin });
  const require = host.modules.requireFrom(`${host.options.appDirectory}/package.json`);
  return (names) =>
    run({ ...(require("@urxvt-ts/api") as object), ...host.nodeGlobals, require, urxvt: host.globals, ...names }, code);
}

/** Runs code from the user's configuration: as JavaScript if it parses as that, and otherwise through a loader. */
export function evaluate(layer: Layer, self: Extension, code: string, origin: string): unknown {
  let run: (names: object) => unknown;
  try {
    run = compileScript(layer.host, code, origin);
  } catch (error) {
    return compileForeign(layer, self, code, origin, `${origin} (${messageOf(error)})`)();
  }
  const warn = (message: string) => self.warn(message);
  const log = (message: string) => self.log(message);
  return run({ self, term: self.term, TERM: self.term, warn, log });
}

export function compileForeign(
  layer: Layer,
  self: Extension,
  code: string,
  origin: string,
  what = origin,
): ForeignCode {
  for (const extension of layer.registry.loaders) {
    const loader = layer.host.definitions.loaderOf(extension);
    if (loader.compile) return loader.compile(self, code, origin);
  }
  throw new Error(layer.registry.explainForeign(what));
}
