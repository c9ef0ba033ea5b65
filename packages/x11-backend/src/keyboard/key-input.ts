import type { Key, WindowRequest } from "@urxvt-ts/kernel";
import type { Connection } from "../connection/connection.ts";
import { EventType, type KeyEvent } from "../connection/events.ts";
import type { Site } from "../xim/attributes.ts";
import { InputMethod } from "../xim/input-method.ts";
import { serverNames } from "../xim/server-names.ts";
import { Composer, type ComposeTables } from "./composer.ts";
import type { Keyboard } from "./keyboard.ts";
import { Modifier, NO_SYMBOL } from "./keymap.ts";
import { TypingBurst } from "./typing-burst.ts";

const INPUT_METHOD_SETTINGS = ["inputMethod", "preeditType", "imLocale", "imFont"];

/** Turns one window's key events into keys for its terminal: by way of the input method, then of Compose. */
export class KeyInput {
  readonly burst: TypingBurst;
  private readonly composer: Composer;
  private inputMethod: InputMethod | undefined;
  private heldKeycode = 0;
  private blankPress: { event: KeyEvent; packet: Buffer } | undefined;
  private focused = false;
  private disposed = false;

  constructor(
    private readonly display: { x: Connection; keyboard: Keyboard; composeTables: ComposeTables },
    private readonly request: WindowRequest,
    private readonly site: () => Site,
  ) {
    this.composer = new Composer(display.composeTables, request.env, request.warn);
    this.burst = new TypingBurst(display.keyboard, () => request.listener.frameShown());
    this.startInputMethod();
  }

  handle(event: KeyEvent, packet: Buffer): void {
    if (event.type === EventType.KeyPress) this.burst.keyPressed();
    // Looked up now: the layout may have changed by the time that an input method gives the key back.
    const key = this.display.keyboard.lookup(event.keycode, event.state);
    key.repeat = this.isRepeat(event);
    const { blankPress } = this;
    const isBlank = event.type === EventType.KeyPress && key.keysym === NO_SYMBOL;
    this.blankPress = isBlank ? { event, packet } : undefined;
    // We asked just too late for the press, but the borrower binds the key code again for its release.
    if (
      event.type === EventType.KeyRelease &&
      blankPress?.event.keycode === event.keycode &&
      key.keysym !== NO_SYMBOL
    ) {
      this.pass(blankPress.event, blankPress.packet, key);
    }
    this.pass(event, packet, key);
  }

  /** The release of a key that is down may go to another window. */
  forgetHeldKey(): void {
    this.heldKeycode = 0;
  }

  focusChanged(focused: boolean): void {
    this.focused = focused;
    this.inputMethod?.setFocus(focused);
    this.forgetHeldKey();
    if (!focused) this.composer.cancel();
  }

  /** The cursor may have moved. */
  frameDrawn(): void {
    this.inputMethod?.siteChanged();
  }

  follow(setting: string): void {
    if (!INPUT_METHOD_SETTINGS.includes(setting)) return;
    if (this.inputMethod) this.inputMethod.reconnect();
    else this.startInputMethod();
  }

  dispose(): void {
    this.disposed = true;
    this.burst.dispose();
    this.inputMethod?.dispose();
  }

  private async startInputMethod(): Promise<void> {
    if (serverNames(this.request).length === 0) return;
    // The window is still being built.
    await Promise.resolve();
    if (this.disposed || this.inputMethod) return;
    const { x, keyboard } = this.display;
    const keyEvent = (event: KeyEvent) => this.deliver(event, keyboard.lookup(event.keycode, event.state));
    this.inputMethod = new InputMethod(x, this.request, { site: this.site, keyEvent });
    this.inputMethod.setFocus(this.focused);
  }

  private pass(event: KeyEvent, packet: Buffer, key: Key): void {
    if (!this.inputMethod) this.deliver(event, key);
    else this.inputMethod.filter({ packet, keysym: key.keysym, deliver: () => this.deliver(event, key) });
  }

  private deliver(event: KeyEvent, key: Key): void {
    const { listener } = this.request;
    if (event.type === EventType.KeyRelease) {
      listener.keyRelease(event, key);
      return;
    }
    // Ctrl-C gets through even after a stray dead key.
    const isControlCharacter = (event.state & Modifier.control) !== 0 && key.text !== "";
    if (isControlCharacter) this.composer.cancel();
    const composed = isControlCharacter ? key : this.composer.press(key);
    if (composed) listener.keyPress(event, composed);
  }

  private isRepeat({ type, keycode, time }: KeyEvent): boolean {
    const wasHeld = this.heldKeycode === keycode;
    if (type === EventType.KeyPress) {
      this.heldKeycode = keycode;
      return wasHeld;
    }
    // With XKB a repeating key is not released. Without it, a press with the same time follows.
    const next = this.display.keyboard.usesXkb ? undefined : this.display.x.peek();
    const repeats = next?.[0] === EventType.KeyPress && next[1] === keycode && next.readUInt32LE(4) === time;
    if (wasHeld && !repeats) this.heldKeycode = 0;
    return repeats;
  }
}
