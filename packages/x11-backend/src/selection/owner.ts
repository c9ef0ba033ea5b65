import { Atom } from "../connection/atoms.ts";
import type { Connection } from "../connection/connection.ts";
import { EventType, type SelectionEvent, type WindowEvent } from "../connection/events.ts";
import { type HiddenWindow, hiddenWindow } from "../connection/hidden-window.ts";
import { getProperty, packWords, setWords, unpackWords } from "../connection/properties.ts";
import { asCompoundText, asLatin1, asText, asUtf8, type EncodedText } from "../text/text-property.ts";
import { IncrementalSender } from "./incremental-sender.ts";

const MAX_MULTIPLE_TARGETS = 64;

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

type Claim = Offer & { time: number; serial: number };

/** Whether one server time lies before another. The clock wraps around every 49 days. */
const isBefore = (time: number, other: number) => ((time - other) | 0) < 0;

/** Owns selections for all terminals on a connection: the server would not tell one that another took over. */
export class SelectionOwner {
  private readonly claims = new Map<number, Claim>();
  private readonly sender: IncrementalSender;
  private hidden: HiddenWindow | undefined;

  constructor(private readonly x: Connection) {
    this.sender = new IncrementalSender(x);
  }

  claim(selection: number, offer: Offer, eventTime: number): boolean {
    const { x } = this;
    this.hidden ??= hiddenWindow(x, (event) => this.handle(event));
    x.atoms.prefetch(TARGETS);
    const time = eventTime || this.serverTime(this.hidden.id);
    x.core.SetSelectionOwner(this.hidden.id, selection, time);
    const { serial } = x;
    if (x.call("GetSelectionOwner", selection) !== this.hidden.id) return false;
    const previous = this.claims.get(selection);
    this.claims.set(selection, { ...offer, time, serial });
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

  /** The text on offer, if `owner` is our window. */
  textOf(selection: number, owner: number): string | undefined {
    return owner === this.hidden?.id ? this.claims.get(selection)?.text() : undefined;
  }

  dispose(): void {
    this.sender.dispose();
  }

  /** ICCCM wants a real time, and that of the last key or click may be older than the present owner's. */
  private serverTime(window: number): number {
    setWords(this.x, window, this.x.atoms.get("TIMESTAMP"), Atom.INTEGER, []);
    const { serial } = this.x;
    this.x.sync();
    const isEcho = (event: WindowEvent) => event.type === EventType.PropertyNotify && event.serial === serial;
    const echo = this.x.awaitEvent(isEcho, 0);
    return echo?.type === EventType.PropertyNotify ? echo.time : 0;
  }

  private notifyLoss(selection: number, claim: Claim): void {
    if (this.claims.get(selection)?.holder !== claim.holder) claim.lost();
  }

  private handle(event: WindowEvent): void {
    if (event.type === EventType.SelectionRequest) this.answer(event);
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
    if (name === "TARGETS") setWords(x, window, property, Atom.ATOM, targets);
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
