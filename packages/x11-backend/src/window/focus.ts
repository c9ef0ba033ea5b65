import { type CrossingEvent, EventType, type FocusEvent } from "../connection/events.ts";

const Detail = { inferior: 2, pointer: 5 } as const;
const MODE_GRAB = 1;

/**
 * Whether keys come to a window: because it has the focus, or because the pointer is in it while the focus is on an
 * ancestor or follows the pointer, as it does with no window manager.
 */
export class Focus {
  private assigned = false;
  private underPointer = false;
  private reported = false;

  constructor(
    private readonly followsPointer: boolean,
    private readonly changed: (focused: boolean) => void,
  ) {}

  /** With `keptByChildren`, the window still has the focus when that moves to a window inside it. */
  handle(event: FocusEvent | CrossingEvent, keptByChildren: boolean): void {
    // A grab, such as that of a window manager's shortcut, borrows the keyboard without moving the focus.
    if (event.mode === MODE_GRAB) return;
    const ignoresChildren = "focus" in event || (keptByChildren && event.type === EventType.FocusOut);
    if (ignoresChildren && event.detail === Detail.inferior) return;
    if (event.type === EventType.EnterNotify) this.underPointer = event.focus;
    else if (event.type === EventType.LeaveNotify) this.underPointer = false;
    else if (event.detail === Detail.pointer) this.underPointer = event.type === EventType.FocusIn;
    else this.assign(event.type === EventType.FocusIn);
    this.report();
  }

  assign(focused: boolean): void {
    this.assigned = focused;
    this.underPointer = false;
    this.report();
  }

  private report(): void {
    const focused = this.assigned || (this.followsPointer && this.underPointer);
    if (focused === this.reported) return;
    this.reported = focused;
    this.changed(focused);
  }
}
