import { createWatchers } from "./create-watchers.ts";

export type { AnyEventAdapter, CondVar, Guard } from "./adapter.ts";
export { createWatchers, type WatcherFactory, type Watchers } from "./create-watchers.ts";
export { DescriptorPoll, EV_NONE, EV_READ, EV_WRITE } from "./os/descriptor-poll.ts";
export { reapOnExit, UNKNOWN_STATUS } from "./os/process-exit.ts";
export type { IdleWatcher } from "./watchers/idle.ts";
export type { IoWatcher } from "./watchers/io.ts";
export type { ProcessWatcher } from "./watchers/process.ts";
export type { Timer } from "./watchers/timer.ts";
export type { Watcher, WatcherScope } from "./watchers/watcher.ts";

export const { timer, iow, iw, pw, AnyEvent } = createWatchers({ own: () => () => {}, run: (callback) => callback() });
