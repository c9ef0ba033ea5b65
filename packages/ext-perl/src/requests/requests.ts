import type { Extension, Globals, HookName } from "@urxvt-ts/api";
import type { Channel } from "../channel.ts";
import type { Registry } from "../registry.ts";
import type { Tabs } from "../tabs.ts";
import type { Value } from "../wire.ts";

/** What Perl can ask for, by name. */
export type Requests = Record<string, (...args: Value[]) => Value[]>;

/** The running Perl, as the code that serves its requests sees it. */
export interface Perl {
  readonly registry: Registry;
  readonly tabs: Pick<Tabs, "opened">;
  readonly globals: Globals;
  readonly channel: Pick<Channel, "call" | "passDescriptor">;
  nameOf(className: string): string;
  attach(self: Extension, className: string): void;
  listen(memberId: number, hook: HookName, wanted: boolean): void;
  callback(id: Value): (...args: Value[]) => Value[];
}
