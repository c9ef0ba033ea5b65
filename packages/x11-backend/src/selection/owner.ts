import { Atom } from "../connection/atoms.ts";
import type { ServerClock } from "../connection/clock.ts";
import type { Connection } from "../connection/connection.ts";
import { EventType, type SelectionEvent, type WindowEvent } from "../connection/events.ts";
import { type HiddenWindow, hiddenWindow } from "../connection/hidden-window.ts";
import { getProperty, packWords, setWords, unpackWords } from "../connection/properties.ts";
import { asCompoundText, asLatin1, asText, asUtf8, type EncodedText } from "../text/text-property.ts";
import { IncrementalSender } from "./incremental-sender.ts";

const MAX_MULTIPLE_TARGETS = 64;
const MANAGER_SILENCE_MS = 1000;
const HANDOVER_LIMIT_MS = 5000;

const TEXT_TARGETS: Record<string, (x: Connection, text: string) => EncodedText> = {
  UTF8_STRING: asUtf8,
  COMPOUND_TEXT: asCompoundText,
  TEXT: asText,
  STRING: (_, text) => asLatin1(text),
  "text/plain;charset=utf-8": (x, text) => ({ type: x.atoms.get("text/plain;charset=utf-8"), data: Buffer.from(text) }),
};
const TARGETS = ["TARGETS", "TIMESTAMP", "MULTIPLE", ...Object.keys(TEXT_TARGETS)];

export interface Offer {
  /** Tells one terminal's offers from another's. */
  holder: object;
  text(): string;
  lost(): void;
}

type Claim = Offer & {
  time: number;
  serial: number;
  /** Targets that are listed, but only to say something about us. */
  markers: number[];
};

/** Whether one server time lies before another. The clock wraps around every 49 days. */
const isBefore = (time: number, other: number) => ((time - other) | 0) < 0;

/** Owns selections for all terminals on a connection: the server would not tell one that another took over. */
export class SelectionOwner {
  private readonly claims = new Map<number, Claim>();
  private readonly sender: IncrementalSender;
  private hidden: HiddenWindow | undefined;
  private handingOver = false;

  constructor(
    private readonly x: Connection,
    private readonly clock: ServerClock,
  ) {
    this.sender = new IncrementalSender(x);
  }

  claim(selection: number, offer: Offer, eventTime: number): boolean {
    const { x } = this;
    this.hidden ??= hiddenWindow(x, (event) => this.handle(event));
    x.atoms.prefetch([...TARGETS, "CLIPBOARD", "SAVE_TARGETS"]);
    // The time of the last key or click may be older than the present owner's.
    const time = eventTime || this.clock.now();
    x.core.SetSelectionOwner(this.hidden.id, selection, time);
    const { serial } = x;
    if (x.call("GetSelectionOwner", selection) !== this.hidden.id) return false;
    const previous = this.claims.get(selection);
    const markers = selection === x.atoms.get("CLIPBOARD") ? [x.atoms.get("SAVE_TARGETS")] : [];
    this.claims.set(selection, { ...offer, time, serial, markers });
    if (previous && previous.holder !== offer.holder) x.defer(() => this.notifyLoss(selection, previous));
    return true;
  }

  /** Gives up one selection of a holder, or all. */
  release(holder: object, only?: number): void {
    for (const [selection, claim] of this.claims) {
      if (claim.holder !== holder || (only !== undefined && only !== selection)) continue;
      this.claims.delete(selection);
      // With the claim's own time this does nothing if someone has taken over meanwhile.
      this.x.core.SetSelectionOwner(0, selection, claim.time);
    }
  }

  /** Has a clipboard manager, if one runs, copy the clipboard of a holder that is about to go. Blocks until it has. */
  handOver(holder: object): void {
    const { x, hidden } = this;
    if (!hidden || this.claims.get(x.atoms.get("CLIPBOARD"))?.holder !== holder) return;
    const manager = x.atoms.get("CLIPBOARD_MANAGER");
    if (!x.call("GetSelectionOwner", manager)) return;
    const save = x.atoms.get("SAVE_TARGETS");
    const formats = Object.keys(TEXT_TARGETS).map((name) => x.atoms.get(name));
    setWords(x, hidden.id, save, Atom.ATOM, formats);
    x.core.ConvertSelection(hidden.id, manager, save, save, this.clock.now());
    this.handingOver = true;
    this.awaitManager(hidden.id);
  }

  /** The text on offer, if `owner` is our window. */
  textOf(selection: number, owner: number): string | undefined {
    return owner === this.hidden?.id ? this.claims.get(selection)?.text() : undefined;
  }

  dispose(): void {
    this.sender.dispose();
  }

  /** Serves only the manager meanwhile, since the process may be about to end. */
  private awaitManager(window: number): void {
    const isOurs = (recipient: number) => recipient === window || this.sender.isSendingTo(recipient);
    const deadline = performance.now() + HANDOVER_LIMIT_MS;
    while (this.handingOver && performance.now() < deadline) {
      if (this.x.serveEvent(isOurs, MANAGER_SILENCE_MS)) continue;
      // It may be the server that is silent.
      const asked = performance.now();
      this.x.sync();
      if (performance.now() - asked < MANAGER_SILENCE_MS / 4) break;
    }
    this.handingOver = false;
  }

  private notifyLoss(selection: number, claim: Claim): void {
    if (this.claims.get(selection)?.holder !== claim.holder) claim.lost();
  }

  private handle(event: WindowEvent): void {
    if (event.type === EventType.SelectionRequest) this.answer(event);
    if (event.type === EventType.SelectionNotify) this.handingOver = false;
    if (event.type !== EventType.SelectionClear) return;
    const claim = this.claims.get(event.selection);
    if (!claim || event.serial < claim.serial) return;
    this.claims.delete(event.selection);
    claim.lost();
  }

  private answer({ time, requestor, selection, target, property: named }: SelectionEvent): void {
    const { x } = this;
    const claim = this.claims.get(selection);
    // Obsolete clients name no property.
    const property = named || target;
    const convert = target === x.atoms.get("MULTIPLE") ? this.convertMultiple : this.convert;
    const valid = claim && (time === 0 || !isBefore(time, claim.time));
    const done = valid && convert.call(this, claim, requestor, property, target);
    const notice = [EventType.SelectionNotify, time, requestor, selection, target, done ? property : 0, 0, 0];
    x.core.SendEvent(requestor, 0, 0, packWords(notice));
  }

  private convert(claim: Claim, window: number, property: number, target: number): boolean {
    const { x } = this;
    const targets = TARGETS.map((name) => x.atoms.get(name));
    const name = TARGETS[targets.indexOf(target)];
    if (name === "TARGETS") setWords(x, window, property, Atom.ATOM, [...targets, ...claim.markers]);
    else if (name === "TIMESTAMP") setWords(x, window, property, Atom.INTEGER, [claim.time]);
    else if (name in TEXT_TARGETS) this.sender.send(window, property, TEXT_TARGETS[name](x, claim.text()));
    else return false;
    return true;
  }

  /** The property lists pairs of target and property. Those that cannot be converted are struck out. */
  private convertMultiple(claim: Claim, window: number, property: number): boolean {
    const list = getProperty(this.x, window, property);
    if (list?.format !== 32 || list.data.length > MAX_MULTIPLE_TARGETS * 8) return false;
    const pairs = unpackWords(list.data);
    for (let at = 0; at + 1 < pairs.length; at += 2) {
      if (!pairs[at + 1] || !this.convert(claim, window, pairs[at + 1], pairs[at])) pairs[at + 1] = 0;
    }
    setWords(this.x, window, property, list.type, pairs);
    return true;
  }
}
