import type { Guard } from "@urxvt-ts/api";
import type { Terminal } from "../../terminal/index.ts";
import type { Owner } from "../runtime/owner.ts";
import type { Supervisor } from "../runtime/supervisor.ts";
import type { Shared } from "./shared.ts";

export const CONTEXT = Symbol("context");
export const OWNER = Symbol("owner");

/** As arguments, these fill 64 KB of the stack. */
const STACK_RESERVE = new Array(8192).fill(0);

/** What a group of the API's members may touch: the named parts of the terminal, and of what its extensions share. */
export interface Context<Parts extends keyof Terminal = never, Kept extends keyof Shared = never> {
  terminal: Pick<Terminal, Parts | "state" | "window">;
  shared: Pick<Shared, Kept>;
  supervisor: Pick<Supervisor, "current" | "checkTime" | "rescuing">;
  root: Owner;
}

/** What the API's methods find in `this`. An extension object inherits from its terminal's, and adds the owner. */
export interface Facade<Uses extends Context = Context> {
  [CONTEXT]: Uses;
  [OWNER]?: Owner;
}

/** A group of the API's members, as they are put on the prototype. */
export type Calls<Members, Uses extends Context> = Members & ThisType<Facade<Uses> & Members>;

export function contextOf<Uses extends Context>(facade: Facade<Uses>): Uses {
  const context = facade?.[CONTEXT];
  if (!context) throw new TypeError("a method of the terminal was called without its object");
  if (context.terminal.state === "closed") throw new Error("the terminal has been destroyed");
  if (facade[OWNER]?.ended) throw new Error(`extension ${facade[OWNER].name} has ended`);
  context.supervisor.checkTime();
  return context;
}

export function terminalOf<Uses extends Context>(facade: Facade<Uses>): Uses["terminal"] {
  return contextOf(facade).terminal;
}

/** For calls that talk to the display. A stack that overflowed inside one would break the connection for all windows. */
export function terminalForRequests<Uses extends Context>(facade: Facade<Uses>): Uses["terminal"] {
  Reflect.apply(() => {}, undefined, STACK_RESERVE);
  return terminalOf(facade);
}

/** Who answers for a call: the extension that it was made on, or else the one that is running. */
export function ownerOf(facade: Facade): Owner {
  const { supervisor, root } = contextOf(facade);
  return facade[OWNER] ?? supervisor.current ?? root;
}

/** Holds something of a terminal until the guard is disposed, its owner ends, or the terminal closes. */
export function hold(facade: Facade, cleanup: () => unknown): Guard {
  const { root } = contextOf(facade);
  const owner = ownerOf(facade);
  if (owner.home === root.home) return owner.hold(cleanup);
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
