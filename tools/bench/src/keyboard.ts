import type { Rig } from "@urxvt-ts/x-rig";
import type { Session } from "./session.ts";

interface XTest {
  KeyPress: number;
  KeyRelease: number;
  FakeInput(type: number, keycode: number, time: number, window: number, x: number, y: number): void;
}

/** Keycodes of Xvfb's default layout. */
export const Keycode = { control: 37, a: 38, s: 39, c: 54 };

/** Presses keys at the server, with no process to start in between. */
export class Keyboard {
  private readonly rig: Rig;
  private readonly xtest: XTest;

  private constructor(rig: Rig, xtest: XTest) {
    this.rig = rig;
    this.xtest = xtest;
  }

  static async on(session: Session, rig: Rig): Promise<Keyboard> {
    // With no window manager, keys go to the window under the pointer.
    await rig.xdotool("mousemove", session.left + 300, 300);
    return new Keyboard(rig, await rig.x.request<XTest>("require", "xtest"));
  }

  /** Presses the keys together. */
  async press(...keycodes: number[]): Promise<void> {
    const { xtest, rig } = this;
    for (const keycode of keycodes) xtest.FakeInput(xtest.KeyPress, keycode, 0, rig.x.root, 0, 0);
    for (const keycode of keycodes.toReversed()) xtest.FakeInput(xtest.KeyRelease, keycode, 0, rig.x.root, 0, 0);
    // A round trip, so that the keys are on their way before the caller blocks.
    await rig.x.focusedWindow();
  }
}
