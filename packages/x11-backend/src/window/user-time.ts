import { Atom } from "../connection/atoms.ts";
import type { Connection } from "../connection/connection.ts";
import { setWords } from "../connection/properties.ts";

/** Each write wakes the window manager. */
const RESOLUTION_MS = 250;

/** _NET_WM_USER_TIME: lets the window manager keep a window that opens late from taking the keys while the user types. */
export class UserTime {
  private written = 0;

  constructor(
    private readonly x: Connection,
    private readonly window: number,
  ) {}

  note(time: number): void {
    if (time === 0 || (this.written !== 0 && (time - this.written) >>> 0 < RESOLUTION_MS)) return;
    this.written = time;
    setWords(this.x, this.window, this.x.atoms.get("_NET_WM_USER_TIME"), Atom.CARDINAL, [time]);
  }
}
