import { closeSync } from "node:fs";
import { DescriptorPoll, EV_NONE, EV_READ } from "@urxvt-ts/anyevent";
import { messageOf } from "@urxvt-ts/kernel";
import { acceptFrom } from "@urxvt-ts/libc";
import { isTrusted } from "../ipc/socket-path.ts";
import { Channel } from "./channel.ts";
import { type DaemonActions, serveClient } from "./session.ts";

export const MAX_CLIENTS = 256;
const CLIENT_TIMEOUT_MS = 30_000;
const FINISH_TIMEOUT_MS = 2000;
const ACCEPT_PAUSE_MS = 250;

/** Accepts clients. None can hold up the loop, or keep others out. */
export class Server {
  /** Oldest first. */
  private readonly channels = new Set<Channel>();
  private readonly listener: number;
  private readonly actions: DaemonActions;
  private readonly timeoutMs: number;
  private readonly poll: DescriptorPoll;

  constructor(listener: number, actions: DaemonActions, timeoutMs = CLIENT_TIMEOUT_MS) {
    this.listener = listener;
    this.actions = actions;
    this.timeoutMs = timeoutMs;
    this.poll = new DescriptorPoll(listener, EV_READ, () => this.accept());
  }

  close(): void {
    this.poll.close();
    closeSync(this.listener);
    for (const channel of this.channels) channel.close();
  }

  /** Leaves further clients waiting for another process, and gives those that it has a moment to be served. */
  async finish(): Promise<void> {
    this.poll.close();
    for (let waited = 0; this.channels.size > 0 && waited < FINISH_TIMEOUT_MS; waited += 5) {
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
  }

  private accept(): void {
    let fd: number | undefined;
    try {
      fd = acceptFrom(this.listener);
      if (fd !== undefined) this.admit(fd);
    } catch (error) {
      // Out of descriptors, most likely. The socket stays ready, so trying again at once would spin.
      if (fd !== undefined) closeSync(fd);
      this.actions.log(`urxvtd: cannot accept a client: ${messageOf(error)}\n`);
      this.poll.events = EV_NONE;
      setTimeout(() => {
        this.poll.events = EV_READ;
      }, ACCEPT_PAUSE_MS);
    }
  }

  private admit(fd: number): void {
    // The file's mode says the same, but a socket from systemd may have another.
    if (!isTrusted(fd)) {
      closeSync(fd);
      return;
    }
    if (this.channels.size >= MAX_CLIENTS) this.channels.values().next().value?.close();
    const channel = new Channel(fd, this.timeoutMs, () => this.channels.delete(channel));
    this.channels.add(channel);
    void serveClient(channel, this.actions);
  }
}
