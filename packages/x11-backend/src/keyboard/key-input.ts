import type { WindowRequest } from "@urxvt-ts/kernel";
import type { Connection } from "../connection/connection.ts";
import { EventType, type KeyEvent } from "../connection/events.ts";
import { Composer, type ComposeTables } from "./composer.ts";
import type { Keyboard } from "./keyboard.ts";
import { Modifier } from "./keymap.ts";

/** Turns one window's key events into keys for its terminal. */
export class KeyInput {
  private readonly composer: Composer;
  private heldKeycode = 0;

  constructor(
    private readonly display: { x: Connection; keyboard: Keyboard; composeTables: ComposeTables },
    private readonly request: WindowRequest,
  ) {
    this.composer = new Composer(display.composeTables, request.env, request.warn);
  }

  handle(event: KeyEvent): void {
    const { listener } = this.request;
    const key = this.display.keyboard.lookup(event.keycode, event.state);
    if (event.type === EventType.KeyRelease) {
      key.repeat = this.pressFollows(event);
      if (!key.repeat && this.heldKeycode === event.keycode) this.heldKeycode = 0;
      listener.keyRelease(event, key);
      return;
    }
    key.repeat = this.heldKeycode === event.keycode;
    this.heldKeycode = event.keycode;
    // Ctrl-C gets through even after a stray dead key.
    const isControlCharacter = (event.state & Modifier.control) !== 0 && key.text !== "";
    if (isControlCharacter) this.composer.cancel();
    const composed = isControlCharacter ? key : this.composer.press(key);
    if (composed) listener.keyPress(event, composed);
  }

  /** The release of a key that is down may go to another window. */
  forgetHeldKey(): void {
    this.heldKeycode = 0;
  }

  focusChanged(focused: boolean): void {
    if (!focused) this.composer.cancel();
  }

  /** Without XKB, auto-repeat is a release and a press with the same time. */
  private pressFollows({ keycode, time }: KeyEvent): boolean {
    if (this.display.keyboard.usesXkb) return false;
    const next = this.display.x.peek();
    return next?.[0] === EventType.KeyPress && next[1] === keycode && next.readUInt32LE(4) === time;
  }
}
