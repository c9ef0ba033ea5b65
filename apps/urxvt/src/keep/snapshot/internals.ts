// The kernel's private types, by way of the one door that it has for snapshots.
import type { Emulator, Screen } from "@urxvt-ts/kernel";

type Internals = Emulator["internals"];

export type Machine = Internals["vt"];
export type InputObserver = NonNullable<Internals["parser"]["observer"]>;
export type Layout = Internals["layout"];
export type CellTables = Screen["tables"];
export type Grid = Screen["grid"];
export type Line = Screen["cursorLine"];
export type History = Screen["history"];
export type Page = History["allPages"][number];
export type RowRange = Screen["rowsToRewrap"][number];
