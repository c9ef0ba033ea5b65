import type { SelectionName, WindowRequest } from "@urxvt-ts/kernel";
import { Atom } from "../connection/atoms.ts";
import type { ServerClock } from "../connection/clock.ts";
import type { Connection } from "../connection/connection.ts";
import { getProperty } from "../connection/properties.ts";
import { decodeText } from "../text/text-property.ts";
import type { SelectionOwner } from "./owner.ts";
import { SelectionTransfer } from "./transfer.ts";

const MAX_TRANSFERS = 32;

/** One terminal's use of the selections. */
export class WindowSelections {
  private readonly transfers = new Set<SelectionTransfer>();

  constructor(
    private readonly x: Connection,
    private readonly clock: ServerClock,
    private readonly owner: SelectionOwner,
    private readonly request: WindowRequest,
  ) {}

  own(name: SelectionName, text: () => string, time: number): boolean {
    const lost = () => this.request.listener.selectionLost(name);
    return this.owner.claim(this.atomOf(name), { holder: this, text, lost }, time);
  }

  disown(name: SelectionName): void {
    this.owner.release(this, this.atomOf(name));
  }

  fetch(name: SelectionName, time: number, done: (text: string | undefined) => void): void {
    const { x } = this;
    const selection = this.atomOf(name);
    const owner = x.call("GetSelectionOwner", selection);
    const text = owner ? this.owner.textOf(selection, owner) : this.cutBuffer();
    const waiting = [...this.transfers].filter((transfer) => transfer.wanted).length;
    if (!owner || text !== undefined || waiting >= MAX_TRANSFERS) {
      x.defer(() => done(text));
      return;
    }
    const transfer: SelectionTransfer = new SelectionTransfer(x, selection, time || this.clock.now(), {
      ended: () => this.transfers.delete(transfer),
      done: (result) => {
        if (result.problem) this.request.warn(`cannot paste the ${name} selection: ${result.problem}`);
        done(result.text);
      },
    });
    this.transfers.add(transfer);
  }

  dispose(): void {
    this.owner.handOver(this);
    this.owner.release(this);
    for (const transfer of this.transfers) transfer.cancel();
  }

  private atomOf(name: SelectionName): number {
    return this.x.atoms.get(name.toUpperCase());
  }

  private cutBuffer(): string | undefined {
    const buffer = getProperty(this.x, this.x.setup.screen[0].root, Atom.CUT_BUFFER0);
    return buffer && decodeText(this.x, buffer);
  }
}
