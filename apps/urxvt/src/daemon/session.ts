import { closeSync } from "node:fs";
import { type Launch, NotATerminal, UserError } from "@urxvt-ts/kernel";
import { Decoder, encode, type Field, MAX_STRING_BYTES } from "../ipc/wire.ts";
import { describeFailure } from "../process/lifetime.ts";
import type { Channel } from "./channel.ts";
import { parseRequest, type WindowRequest, wantedDescriptor } from "./request.ts";

export interface DaemonActions {
  open(launch: Launch): Promise<unknown>;
  quit(): void;
  /** Takes a terminal's warnings once its client has gone. */
  log(text: string): void;
}

/** Serves one request. Whatever goes wrong is the client's news, and nobody else's. */
export async function serveClient(channel: Channel, actions: DaemonActions): Promise<void> {
  const messages = new Messages(actions.log);
  let opened = false;
  try {
    const request = await readRequest(channel);
    if (request === "quit") actions.quit();
    if (request === "quit" || !request) return channel.close();
    await openWindow(request, channel, actions, messages);
    opened = true;
  } catch (error) {
    messages.log(error instanceof NotATerminal ? `${error.message.trimEnd()}\n` : describeFailure("urxvt", error));
  }
  await channel.write(encode([...messages.take(), "END", Number(opened)]));
  channel.close();
}

async function readRequest(channel: Channel): Promise<WindowRequest | "quit" | undefined> {
  const decoder = new Decoder(parseRequest());
  for (let packet = await channel.read(); packet; packet = await channel.read()) {
    if (packet.descriptor !== undefined) closeSync(packet.descriptor);
    const request = decoder.push(packet.bytes);
    if (request) return request;
  }
  return undefined;
}

async function openWindow(request: WindowRequest, channel: Channel, actions: DaemonActions, messages: Messages) {
  const wanted = wantedDescriptor(request.argv);
  const passed = new PassedDescriptor();
  if (wanted !== undefined) {
    await channel.write(encode(["GETFD", wanted]));
    passed.fd = (await channel.read())?.descriptor;
  }
  try {
    await channel.untimed(() => actions.open({ ...request, log: messages.log, passDescriptor: passed.take }));
  } finally {
    if (passed.fd !== undefined) closeSync(passed.fd);
    passed.fd = undefined;
  }
}

// A terminal keeps the two functions below for life, so they are in classes that hold nothing of the connection.

class PassedDescriptor {
  fd: number | undefined;

  readonly take = (wanted: number): number => {
    const { fd } = this;
    if (fd === undefined)
      throw new UserError(`pty-fd: the client has no terminal, socket or pipe on descriptor ${wanted}`);
    this.fd = undefined;
    return fd;
  };
}

/** A terminal's warnings: kept for its client at first, and then the daemon's. */
class Messages {
  private kept: string | undefined = "";
  private readonly later: (text: string) => void;

  constructor(later: (text: string) => void) {
    this.later = later;
  }

  readonly log = (text: string): void => {
    if (this.kept === undefined) this.later(text);
    else this.kept += text;
  };

  take(): Field[] {
    const bytes = Buffer.from(this.kept ?? "");
    this.kept = undefined;
    const count = Math.ceil(bytes.length / MAX_STRING_BYTES);
    const parts = Array.from({ length: count }, (_, i) =>
      bytes.subarray(i * MAX_STRING_BYTES, (i + 1) * MAX_STRING_BYTES),
    );
    return parts.flatMap((part) => ["MSG", part]);
  }
}
