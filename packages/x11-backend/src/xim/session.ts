import type { PreeditEvent } from "@urxvt-ts/kernel";
import { EventMask, EventType } from "../connection/events.ts";
import { chooseStyle, encodeAttributes, type Site } from "./attributes.ts";
import { type AttributeIds, parseMessages, type ServerMessage, type TriggerKey } from "./messages.ts";
import { encodeMessage, longs, padded, Request, SYNCHRONOUS, shortString, shorts } from "./wire.ts";

const LITTLE_ENDIAN = 0x6c;
const NO_LENGTH_LIMIT = -1;

export interface SessionHost {
  locale: string;
  preeditType: string;
  site(): Site;
  send(message: Buffer): void;
  /** The input context exists. */
  ready(): void;
  /** The server has dealt with the key that was offered. */
  keyHandled(): void;
  /** A key event that the input method has no use for. */
  keyReturned(packet: Buffer): void;
  commit(text: string): void;
  preedit(event: PreeditEvent): void;
  failed(reason: string): void;
}

/** The XIM protocol for one input context, on a connection of its own. It never waits: replies move it along. */
export class Session {
  private phase: "connected" | "opened" | "encodingChosen" | "styles" | "created" | "ready" | "over" = "connected";
  private im = 0;
  private ic = 0;
  private style = 0;
  private stylesAttribute = 0;
  private icAttributes: AttributeIds = new Map();
  private masks = { forward: 0, synchronous: 0 };
  private triggers: { on: TriggerKey[]; off: TriggerKey[] } = { on: [], off: [] };
  /** The server was waiting for us, so it may have more to say about the last key. */
  private answeredServer = false;
  private placement = { sent: Buffer.alloc(0) as Buffer, answered: true };

  constructor(private readonly host: SessionHost) {}

  get ready(): boolean {
    return this.phase === "ready";
  }

  start(): void {
    this.send(Request.connect, shorts(LITTLE_ENDIAN, 1, 0, 0));
  }

  receive(data: Buffer): void {
    const messages = parseMessages(data);
    if (!messages) this.fail("it sent a malformed message");
    for (const message of messages ?? []) {
      // Until the context is ready, the phase is named for the reply that it waits for.
      if (message.kind === this.phase) this.advance(message);
      else if (this.phase !== "over") this.handle(message);
    }
  }

  /** Sends a key event to the server if it wants it; `keyHandled` follows. */
  offer(packet: Buffer, keysym: number): boolean {
    if (!this.ready) return false;
    const isPress = (packet[0] & 0x7f) === EventType.KeyPress;
    const mask = isPress ? EventMask.KeyPress : EventMask.KeyRelease;
    const forwarding = (this.masks.forward & mask) !== 0;
    if (isPress && this.trigger(forwarding, keysym, packet.readUInt16LE(28))) return true;
    if (!forwarding) return false;
    const synchronous = (this.masks.synchronous & mask) !== 0;
    this.sendAboutContext(Request.forwardEvent, shorts(synchronous ? SYNCHRONOUS : 0, 0), packet);
    // Nothing need answer an asynchronous event. A question after it tells a server that took it from one that hangs.
    if (!synchronous) this.askStyles();
    return true;
  }

  setFocus(focused: boolean): void {
    if (this.ready) this.sendAboutContext(focused ? Request.setIcFocus : Request.unsetIcFocus);
  }

  /** Tells the server where the cursor is. One such message is under way at a time, however fast the cursor moves. */
  updatePlacement(): void {
    if (!this.ready || !this.placement.answered) return;
    const attributes = encodeAttributes(this.icAttributes, this.style, this.host.site(), "placement");
    if (attributes.equals(this.placement.sent)) return;
    this.placement = { sent: attributes, answered: false };
    this.sendAboutContext(Request.setIcValues, shorts(attributes.length, 0), attributes);
  }

  close(): void {
    if (this.ready) this.sendAboutContext(Request.destroyIc);
    if (this.phase !== "over") this.send(Request.disconnect);
    this.phase = "over";
  }

  private advance(message: ServerMessage): void {
    if (message.kind === "connected") {
      this.phase = "opened";
      this.send(Request.open, shortString(this.host.locale.replace(/[.@].*/, "")));
    } else if (message.kind === "opened") {
      // As in Xlib, text travels as compound text, and the first name only tells the server what the client can show.
      // uim crashes without it.
      const encoding = Buffer.concat([shortString("UTF-8"), shortString("COMPOUND_TEXT")]);
      this.phase = "encodingChosen";
      this.im = message.im;
      this.icAttributes = message.icAttributes;
      this.stylesAttribute = message.imAttributes.get("queryInputStyle") ?? 0;
      this.send(Request.encodingNegotiation, shorts(this.im, encoding.length), padded(encoding), shorts(0, 0));
    } else if (message.kind === "encodingChosen") {
      this.phase = "styles";
      this.askStyles();
    } else if (message.kind === "styles") {
      this.createContext(message.styles);
    } else if (message.kind === "created") {
      this.phase = "ready";
      this.ic = message.ic;
      this.host.ready();
    }
  }

  private createContext(offered: readonly number[]): void {
    this.style = chooseStyle(this.host.preeditType, offered) ?? 0;
    if (!this.style) {
      this.fail("it offers no usable preedit style");
      return;
    }
    const attributes = encodeAttributes(this.icAttributes, this.style, this.host.site(), "all");
    this.phase = "created";
    this.send(Request.createIc, shorts(this.im, attributes.length), attributes);
  }

  private handle(message: ServerMessage): void {
    const { host } = this;
    switch (message.kind) {
      case "triggerKeys":
        this.triggers = message;
        break;
      case "eventMask":
        this.masks = message;
        break;
      case "icValuesSet":
        this.placement.answered = true;
        this.updatePlacement();
        break;
      case "keyHandled":
      case "styles":
        // uim holds text back until we have answered its last message, and lets later keys overtake that text.
        if (this.answeredServer) this.askStyles();
        else host.keyHandled();
        this.answeredServer = false;
        break;
      case "key":
      case "commit":
        if (message.synchronous) this.answer(Request.syncReply);
        if (message.kind === "key") host.keyReturned(message.packet);
        else host.commit(message.text);
        break;
      case "sync":
        this.answer(Request.syncReply);
        break;
      case "preedit":
        this.acknowledge(message.event);
        host.preedit(message.event);
        break;
      case "error":
        // An error takes the place of a reply, and does not say of which.
        this.placement.answered = true;
        if (this.ready) host.keyHandled();
        else this.fail(`it refused the connection (error ${message.code}); check the locale or set imLocale`);
        break;
    }
  }

  private acknowledge(event: PreeditEvent): void {
    if (event.kind === "start") this.answer(Request.preeditStartReply, longs(NO_LENGTH_LIMIT));
    else if (event.kind === "caret") this.answer(Request.preeditCaretReply, longs(event.position));
  }

  private answer(opcode: number, ...parts: Buffer[]): void {
    this.answeredServer = true;
    this.sendAboutContext(opcode, ...parts);
  }

  /** A server with dynamic event flow hears only of the keys that switch it on and off. */
  private trigger(isOn: boolean, keysym: number, state: number): boolean {
    const keys = isOn ? this.triggers.off : this.triggers.on;
    const index = keys.findIndex((key) => key.keysym === keysym && (state & key.mask) === key.modifiers);
    if (index < 0) return false;
    this.sendAboutContext(Request.triggerNotify, longs(Number(isOn), index, EventMask.KeyPress | EventMask.KeyRelease));
    return true;
  }

  private askStyles(): void {
    this.send(Request.getImValues, shorts(this.im, 2, this.stylesAttribute));
  }

  private fail(reason: string): void {
    if (this.phase === "over") return;
    this.close();
    this.host.failed(reason);
  }

  private sendAboutContext(opcode: number, ...parts: Buffer[]): void {
    this.send(opcode, shorts(this.im, this.ic), ...parts);
  }

  private send(opcode: number, ...parts: Buffer[]): void {
    this.host.send(encodeMessage(opcode, ...parts));
  }
}
