import type { Guard } from "@urxvt-ts/api";
import type { Terminal } from "../../terminal/index.ts";
import type { Layer } from "../layer.ts";
import type { Owner } from "../runtime/owner.ts";

export const LAYER = Symbol("layer");
export const OWNER = Symbol("owner");

/** As arguments, these fill 64 KB of the stack. */
const STACK_RESERVE = new Array(8192).fill(0);

/** What the API's methods find in `this`. An extension object inherits from its terminal's, and adds the owner. */
export interface Facade {
  [LAYER]: Layer;
  [OWNER]?: Owner;
}

/** A group of the API's members, as they are put on the prototype. */
export type Calls<Members> = Members & ThisType<Facade & Members>;

export function layerOf(facade: Facade): Layer {
  const layer = facade?.[LAYER];
  if (!layer) throw new TypeError("a method of the terminal was called without its object");
  if (layer.terminal.state === "closed") throw new Error("the terminal has been destroyed");
  if (facade[OWNER]?.ended) throw new Error(`extension ${facade[OWNER].name} has ended`);
  layer.host.supervisor.checkTime();
  return layer;
}

export function terminalOf(facade: Facade): Terminal {
  return layerOf(facade).terminal;
}

/** For calls that talk to the display. A stack that overflowed inside one would break the connection for all windows. */
export function terminalForRequests(facade: Facade): Terminal {
  Reflect.apply(() => {}, undefined, STACK_RESERVE);
  return terminalOf(facade);
}

/** Who answers for a call: the extension that it was made on, or else the one that is running. */
export function ownerOf(facade: Facade): Owner {
  const layer = layerOf(facade);
  return facade[OWNER] ?? layer.host.supervisor.current ?? layer.root;
}

/** Holds something of a terminal until the guard is disposed, its owner ends, or the terminal closes. */
export function hold(facade: Facade, cleanup: () => unknown): Guard {
  const { root } = layerOf(facade);
  const owner = ownerOf(facade);
  if (owner.layer === root.layer) return owner.hold(cleanup);
  const guard = root.hold(() => {
    outer.dispose();
    cleanup();
  });
  let outer: Guard = { dispose() {} };
  outer = owner.hold(() => guard.dispose());
  return guard;
}

/** Notes that the caller has put the terminal into a state, or with no `undo` that it has left it. */
export function holdState(facade: Facade, state: string, undo: (() => unknown) | undefined): void {
  const terminal = terminalOf(facade);
  const key = `${state} in ${terminal.window.id}`;
  if (undo) ownerOf(facade).holdAs(key, () => terminal.state !== "closed" && undo());
  else ownerOf(facade).forget(key);
}

/** Throws unless `value` is a number; a fraction is dropped. */
export function integer(value: number, what: string): number {
  if (!Number.isFinite(value)) throw new TypeError(`${what} must be a number, not ${value}`);
  return Math.trunc(value) || 0;
}
