import type { ExtensionPoint, Guard, OptionPopupHook, Overlay, SelectionPopupHook } from "@urxvt-ts/api";
import { CellRow } from "../../screen/index.ts";
import type { Terminal } from "../../terminal/index.ts";
import { RendCodec } from "../cells/rends.ts";
import type { Owner } from "../runtime/owner.ts";

/** What the API keeps for one terminal, across its extensions. */
export class Shared {
  readonly rends = RendCodec.shared();
  readonly bindings: BindingLog;
  readonly optionPopupHook: ExtensionPoint<OptionPopupHook>;
  readonly selectionPopupHook: ExtensionPoint<SelectionPopupHook>;
  /** By window, the events that each extension has asked for. */
  readonly eventMasks = new Map<number, Map<Owner, number>>();
  /** Values given to `resource` and `option` for names that are no setting of the terminal's. */
  readonly extraResources = new Map<string, string | undefined>();
  /** The one box of the `scr_overlay` calls. */
  oldOverlay: Overlay | undefined;
  private readonly terminal: Pick<Terminal, "screen" | "keyboard">;
  private cells = new CellRow(0);

  constructor(terminal: Shared["terminal"], caller: () => Owner) {
    this.terminal = terminal;
    this.bindings = new BindingLog(() => terminal.keyboard.bindings.clear());
    this.optionPopupHook = new MenuHooks(caller, "option_popup_hook");
    this.selectionPopupHook = new MenuHooks(caller, "selection_popup_hook");
  }

  /** A row's cells, in a buffer that the next call reuses. */
  readRow(row: number): CellRow {
    const { screen } = this.terminal;
    if (this.cells.cols !== screen.cols) this.cells = new CellRow(screen.cols);
    screen.readRow(row, this.cells);
    return this.cells;
  }
}

/** The bindings that extensions made, so that a reload keeps those of the extensions that stay. */
class BindingLog {
  private readonly clear: () => void;
  private readonly entries = new Map<string, { owner: Owner; bind: () => unknown }>();

  constructor(clear: () => void) {
    this.clear = clear;
  }

  make<Result>(owner: Owner, key: string, bind: () => Result): Result {
    this.entries.set(key, { owner, bind });
    return bind();
  }

  restore(): void {
    this.clear();
    for (const [key, { owner, bind }] of this.entries) {
      if (owner.ended) this.entries.delete(key);
      else bind();
    }
  }
}

/** An entry, and the callback that it offers, run as the code of the extension that added it. */
class MenuHooks<Hook extends OptionPopupHook | SelectionPopupHook> implements ExtensionPoint<Hook> {
  readonly #caller: () => Owner;
  readonly #name: string;
  readonly #entries = new Set<Hook>();

  constructor(caller: () => Owner, name: string) {
    this.#caller = caller;
    this.#name = name;
  }

  push(hook: Hook): Guard {
    const owner = this.#caller();
    const ask = owner.wrap(this.#name, hook as (...args: unknown[]) => unknown);
    const own = (part: unknown) => (typeof part === "function" ? owner.wrap(this.#name, part as () => unknown) : part);
    const entry = ((...args: unknown[]) => {
      const offer = ask(...args);
      return Array.isArray(offer) ? offer.map(own) : undefined;
    }) as Hook;
    this.#entries.add(entry);
    return owner.hold(() => this.#entries.delete(entry));
  }

  [Symbol.iterator](): Iterator<Hook> {
    return [...this.#entries].values();
  }
}
