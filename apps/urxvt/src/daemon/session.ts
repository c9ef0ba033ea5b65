import { closeSync } from "node:fs";
import { type Launch, NotATerminal, UserError } from "@urxvt-ts/kernel";
import { Decoder, encode, type Field, MAX_STRING_BYTES } from "../ipc/wire.ts";
import { describeFailure } from "../process/failure.ts";
import type { Channel } from "./channel.ts";
import { parseRequest, type Request, wantedDescriptor } from "./request.ts";

export interface DaemonActions {
  open(launch: Launch): Promise<unknown>;
  quit(): void;
  /** Takes a terminal's warnings once its client has gone. */
  log(text: string): void;
  /** Under `--keep`. */
  keep?: KeepActions;
}

interface KeepActions {
  list(): Promise<string>;
  attach(ids: readonly string[], env: Record<string, string>, log: Launch["log"]): Promise<void>;
  /** Returns at once. No further client is served by this process. */
  restart(): void;
}

/** Serves one request. Whatever goes wrong is the client's news, and nobody else's. */
export async function serveClient(channel: Channel, actions: DaemonActions): Promise<void> {
  const messages = new Messages(actions.log);
  let opened = false;
  try {
    const request = await readRequest(channel);
    if (request === "quit") actions.quit();
    if (request === "quit" || !request) return channel.close();
    if (request.command === "NEW") await openWindow(request, channel, actions, messages);
    else await manage(request, channel, actions.keep, messages);
    opened = true;
  } catch (error) {
    messages.log(error instanceof NotATerminal ? `${error.message.trimEnd()}\n` : describeFailure("urxvt", error));
  }
  await channel.write(encode([...messages.take(), "END", Number(opened)]));
  channel.close();
}

async function readRequest(channel: Channel): Promise<Request | "quit" | undefined> {
  const decoder = new Decoder(parseRequest());
  for (let packet = await channel.read(); packet; packet = await channel.read()) {
    if (packet.descriptor !== undefined) closeSync(packet.descriptor);
    const request = decoder.push(packet.bytes);
    if (request) return request;
  }
  return undefined;
}

async function openWindow(
  { command, ...request }: Request,
  channel: Channel,
  actions: DaemonActions,
  messages: Messages,
) {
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

async function manage(
  { command, argv, env }: Request,
  channel: Channel,
  keep: KeepActions | undefined,
  messages: Messages,
) {
  if (!keep) throw new UserError(`--${command.toLowerCase()} needs a daemon that was started with --keep`);
  if (command === "RESTART") keep.restart();
  else if (command === "LIST") await channel.write(encode(inPieces("OUT", await keep.list())));
  else await channel.untimed(() => keep.attach(argv.slice(1), env, messages.log));
}

function inPieces(word: string, text: string): Field[] {
  const bytes = Buffer.from(text);
  const count = Math.ceil(bytes.length / MAX_STRING_BYTES);
  const piece = (index: number) => bytes.subarray(index * MAX_STRING_BYTES, (index + 1) * MAX_STRING_BYTES);
  return Array.from({ length: count }, (_, index) => [word, piece(index)]).flat();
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
    const text = this.kept ?? "";
    this.kept = undefined;
    return inPieces("MSG", text);
  }
}
