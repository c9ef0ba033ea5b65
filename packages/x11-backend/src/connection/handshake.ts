import { type Environment, messageOf, UserError } from "@urxvt-ts/kernel";
import { findCookie } from "./authority.ts";
import { parseDisplayName } from "./display-name.ts";
import { NO_SERVER, openSocket } from "./socket.ts";
import { Transport } from "./transport.ts";
import { type DepthVisual, splitOffVisuals } from "./visuals.ts";
import { greet, type Setup } from "./x11-package.ts";

const NOTICE_AFTER_MS = 10_000;

export interface Link {
  transport: Transport;
  setup: Setup;
  screenNumber: number;
  visuals(): DepthVisual[];
}

/** Waits as long as the server takes, and calls `slow` if that is long. Rejects with a `UserError` that names the cause. */
export async function shakeHands(name: string, env: Environment, slow: () => void): Promise<Link> {
  const address = parseDisplayName(name);
  let transport: Transport | undefined;
  const timer = setTimeout(slow, NOTICE_AFTER_MS);
  try {
    const { fd, peer } = await openSocket(address);
    let split: ReturnType<typeof splitOffVisuals> | undefined;
    transport = new Transport(fd, (message) => {
      split = splitOffVisuals(message);
      return split.rest;
    });
    const setup = await greet(transport, address.number, findCookie(env, address.number, peer));
    if (address.screen >= setup.screen.length) throw new Error(`the server has no screen ${address.screen}`);
    return { transport, setup, screenNumber: address.screen, visuals: () => split?.visualsOf(address.screen) ?? [] };
  } catch (error) {
    transport?.destroy();
    throw new UserError(`cannot open display ${name}: ${describe(error)}`);
  } finally {
    clearTimeout(timer);
  }
}

function describe(error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code === "ECONNREFUSED") return NO_SERVER;
  if (code === "ENOTFOUND" || code === "EAI_AGAIN") return "unknown host";
  return messageOf(error).replace("X server connection failed: ", "").replace(/\s+/g, " ").trim();
}
