import type { KeyEvent } from "../connection/events.ts";

/** A terminal's end of the route. Key events are relative to its top-level window. */
export interface InputSink {
  key(event: KeyEvent, packet: Buffer): void;
  /** The window has the focus, or a terminal inside it has. */
  focus(within: boolean): void;
  /** Keys come to this very terminal. */
  typing(here: boolean): void;
}

/**
 * Takes keys and focus from a window to the embedded terminal that it has chosen, such as its current tab. The X focus
 * stays where the window manager put it: moving it would make the server ignore the manager's next, older, request.
 */
export class InputRoute {
  /** Where the window lies in its host. */
  readonly origin = { x: 0, y: 0 };
  private guest: InputRoute | undefined;
  private readonly guests = new Set<InputRoute>();
  /** The guest that an extension has mapped last. */
  private shown: InputRoute | undefined;
  /** What an extension has asked for, until the server reports it. */
  private asked: { mapped: boolean; serial: number } | undefined;
  private ownFocus = false;
  private reported = { within: false, here: false };

  constructor(
    private readonly window: number,
    private readonly host: InputRoute | undefined,
    private readonly sink: InputSink,
  ) {
    host?.guests.add(this);
  }

  get forwarding(): boolean {
    return this.guest !== undefined;
  }

  /** A tab is shown or hidden from the moment of the request, since keys may be queued ahead of the server's report. */
  get mappedByRequest(): boolean | undefined {
    return this.asked?.mapped;
  }

  /** An extension of this terminal, of its host or of another tab has mapped or unmapped a window. */
  mappingAsked(window: number, mapped: boolean, serial: number): void {
    const tab = [...this.guests, ...(this.host?.guests ?? [])].find((guest) => guest.window === window);
    if (!tab?.host) return;
    tab.asked = { mapped, serial };
    if (mapped) tab.host.shown = tab;
    else if (tab.host.shown === tab) tab.host.shown = undefined;
  }

  mappingReported(serial: number): void {
    if (this.asked && serial >= this.asked.serial) this.asked = undefined;
  }

  /** False if that is no terminal in this window; input then stays here. `update` reports the change of focus. */
  forwardTo(window: number): boolean {
    this.guest = [...this.guests].find((guest) => guest.window === window);
    return this.guest !== undefined;
  }

  /** The server sends a key to the window under the pointer, which may be a tab that has just been left. */
  key(event: KeyEvent, packet: Buffer): void {
    const { host } = this;
    if (host?.guest) host.key(moved(event, this.origin, 1), packet);
    else if (host && this.asked?.mapped === false) host.passDown(moved(event, this.origin, 1), packet, host.shown);
    else this.passDown(event, packet);
  }

  setFocus(focused: boolean): void {
    this.ownFocus = focused;
    this.update();
  }

  update(): void {
    const { reported } = this;
    const here = this.focused && !this.guest;
    this.reported = { within: this.focused, here };
    if (here !== reported.here) this.sink.typing(here);
    if (this.focused !== reported.within) this.sink.focus(this.focused);
    for (const guest of this.guests) if (guest !== this.guest) guest.update();
    this.guest?.update();
  }

  dispose(): void {
    const { host } = this;
    host?.guests.delete(this);
    if (host?.guest === this) host.guest = undefined;
    if (host?.shown === this) host.shown = undefined;
    this.guests.clear();
    this.guest = undefined;
  }

  private get focused(): boolean {
    return this.host?.guest ? this.host.guest === this && this.host.focused : this.ownFocus;
  }

  private passDown(event: KeyEvent, packet: Buffer, guest = this.guest): void {
    if (guest) guest.passDown({ ...moved(event, guest.origin, -1), window: guest.window }, packet);
    else this.sink.key(event, packet);
  }
}

function moved(event: KeyEvent, by: { x: number; y: number }, sign: number): KeyEvent {
  return { ...event, x: event.x + sign * by.x, y: event.y + sign * by.y };
}
