import { closeSync } from "node:fs";
import { UserError } from "@urxvt-ts/kernel";
import { createMemoryFile } from "@urxvt-ts/libc";
import type { Link } from "../link.ts";
import { LISTENER } from "../names.ts";

const LEDGER = "ledger";
/** `ID.snapshot` and `ID.pty.IDENTITY`. A later release finds its terminals by these names. */
const OF_TERMINAL = /^(\d+)\.(?:snapshot|pty\.(.*))$/;

export interface HeldTerminal {
  snapshot?: number;
  pty?: { fd: number; identity: string };
}

/** The descriptors that the keeper holds for us. */
export class Holdings {
  readonly listener: number;
  readonly ledger: number;
  /** What the last process left, by id, oldest first. */
  readonly terminals = new Map<number, HeldTerminal>();
  readonly last = { status: -1, lifeMs: 0 };
  private readonly link: Link;

  constructor(link: Link) {
    this.link = link;
    const others = new Map<string, number>();
    link.send(["list"]);
    for (let received = link.next(); received; received = link.next()) {
      const { message, descriptor: fd } = received;
      if (message[0] === "last") {
        this.last = { status: Number(message[1]), lifeMs: Number(message[2]) };
        break;
      }
      if (message[0] === "quit") throw new UserError("the daemon is ending");
      if (message[0] !== "hold" || fd === undefined) continue;
      const [, id, identity] = OF_TERMINAL.exec(message[1]) ?? [];
      const part = identity === undefined ? { snapshot: fd } : { pty: { fd, identity } };
      if (id) this.terminals.set(Number(id), { ...this.terminals.get(Number(id)), ...part });
      else others.set(message[1], fd);
    }
    const listener = others.get(LISTENER);
    if (listener === undefined) throw new UserError("the keeper has gone");
    this.listener = listener;
    this.ledger = others.get(LEDGER) ?? this.create(LEDGER);
  }

  createSnapshot(id: number): number {
    return this.create(`${id}.snapshot`);
  }

  dropSnapshot(id: number, fd: number): void {
    this.link.send(["drop", `${id}.snapshot`]);
    closeSync(fd);
  }

  holdPty(id: number, identity: string, fd: number): void {
    this.link.send(["hold", `${id}.pty.${identity}`], fd);
  }

  dropPty(id: number, identity: string): void {
    this.link.send(["drop", `${id}.pty.${identity}`]);
  }

  private create(name: string): number {
    const fd = createMemoryFile(`urxvt-${name}`);
    this.link.send(["hold", name], fd);
    return fd;
  }
}
