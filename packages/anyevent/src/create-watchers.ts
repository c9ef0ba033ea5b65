import { AnyEventAdapter } from "./adapter.ts";
import { IdleWatcher } from "./watchers/idle.ts";
import { IoWatcher } from "./watchers/io.ts";
import { ProcessWatcher } from "./watchers/process.ts";
import { Timer } from "./watchers/timer.ts";
import type { WatcherScope } from "./watchers/watcher.ts";

/** Makes a watcher: `timer()`, `new timer()` and, as in Perl, `timer.new()` are the same. */
export interface WatcherFactory<Made> {
  (): Made;
  new (): Made;
  readonly new: () => Made;
}

export interface Watchers {
  timer: WatcherFactory<Timer>;
  iow: WatcherFactory<IoWatcher>;
  iw: WatcherFactory<IdleWatcher>;
  pw: WatcherFactory<ProcessWatcher>;
  AnyEvent: AnyEventAdapter;
}

/** The package's watchers, belonging to `scope`. */
export function createWatchers(scope: WatcherScope): Watchers {
  return {
    timer: factory(Timer, scope),
    iow: factory(IoWatcher, scope),
    iw: factory(IdleWatcher, scope),
    pw: factory(ProcessWatcher, scope),
    AnyEvent: new AnyEventAdapter(scope),
  };
}

function factory<Made>(Kind: new (scope: WatcherScope) => Made, scope: WatcherScope): WatcherFactory<Made> {
  function make(): Made {
    return new Kind(scope);
  }
  return Object.assign(make, { new: make }) as WatcherFactory<Made>;
}
