import { type Environment, messageOf, UserError } from "@urxvt-ts/kernel";
import { findCookie } from "./authority.ts";
import { type DisplayAddress, parseDisplayName } from "./display-name.ts";
import { Transport } from "./transport.ts";
import { type Setup, x11 } from "./x11-package.ts";

const CONNECT_TIMEOUT_MS = 15_000;
const BATCH_BYTES = 65536;

export interface Link {
  transport: Transport;
  setup: Setup;
  screenNumber: number;
}

/** Rejects with a `UserError` that names the display and the cause. */
export async function shakeHands(name: string, env: Environment): Promise<Link> {
  const address = parseDisplayName(name);
  let transport: Transport | undefined;
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error("the server does not answer")), CONNECT_TIMEOUT_MS);
  });
  try {
    transport = new Transport(address);
    const setup = await Promise.race([greet(transport, address, env), timeout]);
    if (address.screen >= setup.screen.length) throw new Error(`the server has no screen ${address.screen}`);
    return { transport, setup, screenNumber: address.screen };
  } catch (error) {
    transport?.destroy();
    throw new UserError(`cannot open display ${name}: ${describe(error)}`);
  } finally {
    clearTimeout(timer);
  }
}

async function greet(stream: Transport, address: DisplayAddress, env: Environment): Promise<Setup> {
  const auth = findCookie(env, address.number, await stream.opened());
  const bufferRequests = { maxSize: BATCH_BYTES, maxDelay: Number.POSITIVE_INFINITY, flushOnReply: false };
  // BIG-REQUESTS would cost two round trips, and all that we send can be split.
  const options = { display: `:${address.number}`, stream, auth, bufferRequests, disableBigRequests: true };
  return new Promise((resolve, reject) => {
    x11.createClient(options, (error, setup) => (error ? reject(error) : resolve(setup))).on("error", reject);
  });
}

function describe(error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code === "ENOENT" || code === "ECONNREFUSED") return "no X server is running there";
  if (code === "ENOTFOUND" || code === "EAI_AGAIN") return "unknown host";
  return messageOf(error).replace("X server connection failed: ", "").replace(/\s+/g, " ").trim();
}
