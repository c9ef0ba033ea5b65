import { localeName, type PreeditEvent, type WindowRequest } from "@urxvt-ts/kernel";
import type { Connection } from "../connection/connection.ts";
import type { Watch } from "../connection/event-router.ts";
import { decodeEvent, EventMask, EventType, type KeyEvent } from "../connection/events.ts";
import { Patience } from "../connection/patience.ts";
import type { Site } from "./attributes.ts";
import { Channel } from "./channel.ts";
import { serverNames } from "./server-names.ts";
import { Session } from "./session.ts";

/** How long a server may take over one key before typing goes on without it. */
const KEY_TIMEOUT_MS = 3000;

export interface Keystroke {
  packet: Buffer;
  keysym: number;
  /** Reports the key to the terminal, as if there were no input method. */
  deliver(): void;
}

export interface InputMethodHost {
  site(): Site;
  /** A key event that the server made up. */
  keyEvent(event: KeyEvent): void;
}

/**
 * One window's input method. Keys go to the server one at a time, which keeps them in order, and means that none is
 * lost if the server hangs or dies. Whenever there is no working server they go straight to the terminal.
 */
export class InputMethod {
  private link: { channel: Channel; session: Session; name: string } | undefined;
  private readonly rootWatch: Watch;
  private readonly waiting: Keystroke[] = [];
  private offered: { key: Keystroke; answered: boolean; patience: Patience } | undefined;
  private focused = false;
  private composing = false;
  private lastProblem = "";

  constructor(
    private readonly x: Connection,
    private readonly request: WindowRequest,
    private readonly host: InputMethodHost,
  ) {
    // A server that starts writes to this property, even if its name is still there from an earlier run.
    const directory = x.atoms.get("XIM_SERVERS");
    this.rootWatch = x.watch(x.setup.screen[0].root, EventMask.PropertyChange, (event) => {
      if (event.type === EventType.PropertyNotify && event.atom === directory) this.connect();
    });
    this.connect();
  }

  filter(key: Keystroke): void {
    this.waiting.push(key);
    this.offerNext();
  }

  setFocus(focused: boolean): void {
    this.focused = focused;
    if (focused && !this.link) this.connect();
    this.link?.session.setFocus(focused);
    this.siteChanged();
  }

  siteChanged(): void {
    if (this.focused) this.link?.session.updatePlacement();
  }

  /** Starts afresh, after a change of settings or when the server is lost. */
  reconnect(): void {
    this.disconnect();
    this.connect();
  }

  dispose(): void {
    this.waiting.length = 0;
    this.takeOffered();
    this.composing = false;
    this.disconnect();
    this.rootWatch.stop();
  }

  private connect(): void {
    for (const name of serverNames(this.request)) {
      const selection = this.x.atoms.get(`@server=${name}`, true);
      const owner = selection && this.x.call("GetSelectionOwner", selection);
      if (!owner) continue;
      if (owner === this.link?.channel.owner) return;
      this.disconnect();
      this.link = this.openLink(name, owner);
      return;
    }
  }

  private openLink(name: string, owner: number) {
    const { settings, env, listener } = this.request;
    const channel = new Channel(this.x, owner, {
      opened: () => session.start(),
      received: (data) => session.receive(data),
      closed: () => this.reconnect(),
    });
    const session: Session = new Session({
      locale: settings.text("imLocale") || localeName(env),
      preeditType: settings.text("preeditType") ?? "",
      site: () => this.host.site(),
      send: (message) => channel.send(message),
      ready: () => this.focused && this.setFocus(true),
      keyHandled: () => {
        this.takeOffered();
        this.offerNext();
      },
      keyReturned: (packet) => this.keyReturned(packet),
      commit: (text) => {
        if (text !== "") listener.textInput(text);
      },
      preedit: (event) => this.preedit(event),
      failed: (reason) => {
        this.report(reason);
        this.disconnect();
      },
    });
    return { channel, session, name };
  }

  private disconnect(): void {
    this.link?.session.close();
    this.link?.channel.close();
    this.link = undefined;
    if (this.composing) this.preedit({ kind: "done" });
    const offered = this.takeOffered();
    if (offered && !offered.answered) offered.key.deliver();
    this.offerNext();
  }

  private offerNext(): void {
    while (!this.offered) {
      const key = this.waiting.shift();
      if (!key) return;
      if (!this.link?.session.offer(key.packet, key.keysym)) key.deliver();
      else this.offered = { key, answered: false, patience: new Patience(this.x, KEY_TIMEOUT_MS, () => this.giveUp()) };
    }
  }

  /** The new connection gets its answer if the server ever comes back to life. */
  private giveUp(): void {
    this.report("it does not answer");
    this.reconnect();
  }

  private takeOffered(): typeof this.offered {
    const { offered } = this;
    offered?.patience.cancel();
    this.offered = undefined;
    return offered;
  }

  private keyReturned(packet: Buffer): void {
    const event = decodeEvent(packet, this.x.serial);
    if (event.type !== EventType.KeyPress && event.type !== EventType.KeyRelease) return;
    const { offered } = this;
    const sent = offered && decodeEvent(offered.key.packet, 0);
    if (offered && sent?.type === event.type && sent.keycode === event.keycode && sent.state === event.state) {
      offered.answered = true;
      offered.key.deliver();
    } else {
      this.host.keyEvent(event);
    }
  }

  private preedit(event: PreeditEvent): void {
    this.composing = event.kind !== "done";
    this.request.listener.preedit(event);
  }

  private report(reason: string): void {
    const problem = `input method ${this.link?.name}: ${reason}; typing goes on without it`;
    if (problem !== this.lastProblem) this.request.warn(problem);
    this.lastProblem = problem;
  }
}
