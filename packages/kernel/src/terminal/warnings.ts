import type { Launch } from "./launch.ts";
import { RateLimit } from "./rate-limit.ts";

const MAX_MESSAGE_LENGTH = 1023;

/** Writes one line on the standard error of whoever started the terminal. */
export type Warn = (message: string) => void;

/** Output can cause warnings, hence the limit on their rate, and no control characters. */
export function warningsTo(launch: Pick<Launch, "log">): Warn {
  const limit = new RateLimit(50, 1000);
  return (message) => {
    if (!limit.take()) return;
    const line = message.trimEnd().slice(0, MAX_MESSAGE_LENGTH);
    launch.log(`urxvt: ${line.replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f]/g, "?")}\n`);
  };
}
