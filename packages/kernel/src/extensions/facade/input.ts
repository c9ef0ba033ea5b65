import { EV_READ, EV_WRITE, type InputCalls } from "@urxvt-ts/api";
import { type Calls, type Context, type Facade, holdState, terminalOf } from "./context.ts";

export type Uses = Context<"child" | "keyboard" | "setFocus">;

const FLOWING = EV_READ | EV_WRITE;
/** As much as the largest paste. */
const MAX_QUEUED_MB = 256;

export const inputCalls: Calls<InputCalls, Uses> = {
  tt_write(octets) {
    childWithRoom(this).write(octets);
  },
  tt_write_user_input(octets) {
    childWithRoom(this).type(octets);
  },
  tt_paste(octets) {
    childWithRoom(this).paste(octets);
  },
  pty_ev_events(mask) {
    const { pty } = terminalOf(this).child;
    if (!pty) return 0;
    const previous = pty.events === FLOWING && pty.queuedBytes === 0 ? EV_READ : pty.events;
    if (mask === undefined) return previous;
    // Scripts resume with EV_READ alone, as urxvt adds EV_WRITE whenever it has something to send.
    const resumes = (mask & EV_READ) !== 0;
    pty.events = resumes ? FLOWING : mask & FLOWING;
    holdState(this, "suspended pty", resumes ? undefined : () => Object.assign(pty, { events: FLOWING }));
    return previous;
  },
  get pty_fd() {
    return terminalOf(this).child.pty?.fd ?? -1;
  },
  get tty_canonical() {
    return terminalOf(this).child.pty?.isCanonical() ?? false;
  },
  key_press(state, keycode, time = 0) {
    terminalOf(this).keyboard.inject("press", state, keycode, time);
  },
  key_release(state, keycode, time = 0) {
    terminalOf(this).keyboard.inject("release", state, keycode, time);
  },
  focus_in() {
    terminalOf(this).setFocus(true);
  },
  focus_out() {
    terminalOf(this).setFocus(false);
  },
};

function childWithRoom(facade: Facade<Uses>) {
  const { child } = terminalOf(facade);
  if ((child.pty?.queuedBytes ?? 0) <= MAX_QUEUED_MB << 20) return child;
  throw new RangeError(`more than ${MAX_QUEUED_MB} MB are waiting for the child`);
}
