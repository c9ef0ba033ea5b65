import { basename } from "node:path";
import { connectTo, decodeOsText, peerUser, send } from "@urxvt-ts/libc";
import { startInBackground } from "../daemon/background.ts";
import { socketPath } from "../ipc/socket-path.ts";
import { encode, MAX_STRING_BYTES } from "../ipc/wire.ts";
import { exit, fail as failAs } from "../process/exit.ts";
import { type Invocation, parseEnvironment, readInvocation } from "../process/invocation.ts";
import { logError, print } from "../process/stdio.ts";
import { VERSION_LINE } from "../version.ts";
import { awaitOutcome } from "./replies.ts";

const UNREACHABLE = 2;

/** `urxvtc`, and with `startDaemon`, `urxvtcd`. */
export function runClient({ startDaemon }: { startDaemon: boolean }): never {
  const invocation = readInvocation();
  const first = invocation.argv[1]?.toString();
  if (first === "--version" || first === "-version") {
    print(VERSION_LINE);
    exit(0);
  }
  const quit = first === "-k";
  const path = socketPath(process.env);
  let connection = tryToConnect(path);
  if (connection instanceof Error && startDaemon && !quit) {
    // If another client's daemon won the race, this one fails and the other serves.
    const { environ, cwd, heritage } = invocation;
    startInBackground(["--quiet"], { env: parseEnvironment(environ), cwd: decodeOsText(cwd), heritage });
    connection = tryToConnect(path);
  }
  if (connection instanceof Error) {
    fail(UNREACHABLE, `cannot reach the daemon at ${path}: ${connection.message}; start urxvtd, or use urxvtcd`);
  }
  // The request holds the whole environment.
  if (![process.geteuid?.(), 0].includes(peerUser(connection))) fail(1, `the daemon at ${path} is another user's`);
  try {
    const request = quit ? encode(["QUIT"]) : windowRequest(invocation);
    for (let sent = 0; sent < request.length; ) sent += send(connection, request.subarray(sent));
    const opened = awaitOutcome(connection);
    if (opened === undefined && !quit) fail(1, "the daemon closed the connection");
    return exit(opened === false ? 1 : 0);
  } catch (error) {
    return fail(1, `cannot talk to the daemon: ${(error as Error).message}`);
  }
}

function tryToConnect(path: string): number | Error {
  try {
    return connectTo(path, { blocking: true });
  } catch (error) {
    return error as Error;
  }
}

function windowRequest({ argv: [program, ...words], environ, cwd }: Invocation): Buffer {
  const name = basename(program.toString()).replace(/^(.*rxvt.*?)cd?$/, "$1");
  if (words.some((word) => word.length > MAX_STRING_BYTES)) fail(1, `an argument is over ${MAX_STRING_BYTES} bytes`);
  const variables = environ.filter((pair) => {
    if (pair.length <= MAX_STRING_BYTES) return true;
    logError(`urxvtc: ${pair.toString().split("=")[0]} is over ${MAX_STRING_BYTES} bytes, and is left out\n`);
    return false;
  });
  const args = [name, "-cd", cwd, ...words];
  return encode([
    "NEW",
    ...variables.flatMap((pair) => ["ENV", pair]),
    ...args.flatMap((word) => ["ARG", word]),
    "END",
  ]);
}

function fail(status: number, message: string): never {
  return failAs("urxvtc", message, status);
}
