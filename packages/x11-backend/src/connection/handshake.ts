import { type Environment, messageOf, UserError } from "@urxvt-ts/kernel";
import { findCookie } from "./authority.ts";
import { parseDisplayName } from "./display-name.ts";
import { NO_SERVER, openSocket } from "./socket.ts";
import { Transport } from "./transport.ts";
import { type DepthVisual, splitOffVisuals } from "./visuals.ts";
import { type Setup, x11 } from "./x11-package.ts";

const CONNECT_TIMEOUT_MS = 15_000;
const BATCH_BYTES = 65536;

export interface Link {
  transport: Transport;
  setup: Setup;
  screenNumber: number;
  visuals(): DepthVisual[];
}

/** Rejects with a `UserError` that names the display and the cause. */
export async function shakeHands(name: string, env: Environment): Promise<Link> {
  const address = parseDisplayName(name);
  let transport: Transport | undefined;
  let timer: NodeJS.Timeout | undefined;
  try {
    const { fd, peer } = await openSocket(address, CONNECT_TIMEOUT_MS);
    const timeout = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error("the server does not answer")), CONNECT_TIMEOUT_MS);
    });
    let split: ReturnType<typeof splitOffVisuals> | undefined;
    transport = new Transport(fd, (message) => {
      split = splitOffVisuals(message);
      return split.rest;
    });
    const setup = await Promise.race([
      greet(transport, address.number, findCookie(env, address.number, peer)),
      timeout,
    ]);
    if (address.screen >= setup.screen.length) throw new Error(`the server has no screen ${address.screen}`);
    return { transport, setup, screenNumber: address.screen, visuals: () => split?.visualsOf(address.screen) ?? [] };
  } catch (error) {
    transport?.destroy();
    throw new UserError(`cannot open display ${name}: ${describe(error)}`);
  } finally {
    clearTimeout(timer);
  }
}

function greet(stream: Transport, number: number, auth: ReturnType<typeof findCookie>): Promise<Setup> {
  const bufferRequests = { maxSize: BATCH_BYTES, maxDelay: Number.POSITIVE_INFINITY, flushOnReply: false };
  // BIG-REQUESTS would cost two round trips, and all that we send can be split.
  const options = { display: `:${number}`, stream, auth, bufferRequests, disableBigRequests: true };
  return new Promise((resolve, reject) => {
    x11.createClient(options, (error, setup) => (error ? reject(error) : resolve(setup))).on("error", reject);
  });
}

function describe(error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code === "ECONNREFUSED") return NO_SERVER;
  if (code === "ENOTFOUND" || code === "EAI_AGAIN") return "unknown host";
  return messageOf(error).replace("X server connection failed: ", "").replace(/\s+/g, " ").trim();
}
