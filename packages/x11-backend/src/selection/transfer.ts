import type { Connection } from "../connection/connection.ts";
import { EventType, type WindowEvent } from "../connection/events.ts";
import { type HiddenWindow, hiddenWindow } from "../connection/hidden-window.ts";
import { Patience } from "../connection/patience.ts";
import { getProperty, PropertyState } from "../connection/properties.ts";
import { decodeText } from "../text/text-property.ts";

const OWNER_TIMEOUT_MS = 5000;
/** An owner that wakes up to find our window gone gets an X error, which ends most Xlib programs. */
const LINGER_MS = 60_000;
const MAX_BYTES = 256 * 1024 * 1024;
const TARGETS = ["UTF8_STRING", "COMPOUND_TEXT", "STRING"];
const PROPERTY = "_URXVT_SELECTION";

export interface TransferResult {
  text?: string;
  problem?: string;
}

/** Fetches a selection from another program. It has a window of its own, so a late answer cannot reach the next one. */
export class SelectionTransfer {
  /** False once we have stopped waiting. What still comes is taken and dropped. */
  wanted = true;
  private readonly window: HiddenWindow;
  private patience: Patience;
  private readonly targets = [...TARGETS];
  /** Set once the owner has announced that the text comes in pieces. */
  private pieces: Buffer[] | undefined;
  private size = 0;

  constructor(
    private readonly x: Connection,
    private readonly selection: number,
    private readonly time: number,
    private readonly listener: { done(result: TransferResult): void; ended(): void },
  ) {
    x.atoms.prefetch([PROPERTY, "INCR"]);
    this.window = hiddenWindow(x, (event) => this.handle(event));
    this.patience = new Patience(x, OWNER_TIMEOUT_MS, () => this.giveUp());
    this.askNextTarget();
  }

  cancel(): void {
    this.patience.cancel();
    this.window.destroy();
    this.listener.ended();
  }

  private finish(result: TransferResult): void {
    this.cancel();
    if (this.wanted) this.listener.done(result);
  }

  private giveUp(): void {
    this.wanted = false;
    this.patience = new Patience(this.x, LINGER_MS, () => this.cancel());
    this.listener.done({ problem: "its owner does not answer" });
  }

  private askNextTarget(): void {
    const { core, atoms } = this.x;
    const target = this.targets.shift();
    if (!target) this.finish({});
    else core.ConvertSelection(this.window.id, this.selection, atoms.get(target), atoms.get(PROPERTY), this.time);
  }

  private handle(event: WindowEvent): void {
    if (event.type === EventType.SelectionNotify && !this.pieces) this.takeAnswer(event.property);
    else if (event.type === EventType.PropertyNotify && event.state === PropertyState.newValue && this.pieces) {
      this.takePiece(event.atom, this.pieces);
    }
  }

  private takeAnswer(property: number): void {
    this.patience.renew();
    const answer = property ? getProperty(this.x, this.window.id, property, true) : undefined;
    if (answer?.type === this.x.atoms.get("INCR")) this.pieces = [];
    else if (answer?.format === 8) this.finish({ text: decodeText(this.x, answer) });
    else this.askNextTarget();
  }

  private takePiece(property: number, pieces: Buffer[]): void {
    this.patience.renew();
    const piece = getProperty(this.x, this.window.id, property, true);
    if (!piece) return;
    pieces.push(piece.data);
    this.size += piece.data.length;
    if (this.size > MAX_BYTES) this.finish({ problem: `it is larger than ${MAX_BYTES >> 20} MB` });
    else if (piece.data.length === 0) {
      this.finish({ text: decodeText(this.x, { type: piece.type, data: Buffer.concat(pieces) }) });
    }
  }
}
