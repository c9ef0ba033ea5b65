import { closeSync } from "node:fs";
import { basename } from "node:path";
import { connectTo, decodeOsText, send } from "@urxvt-ts/libc";
import { startInBackground } from "../daemon/background.ts";
import { isTrusted, socketPath } from "../ipc/socket-path.ts";
import { encode, type Field, MAX_STRING_BYTES } from "../ipc/wire.ts";
import { exit, fail } from "../process/exit.ts";
import { type Invocation, parseEnvironment, readInvocation } from "../process/invocation.ts";
import { logError, print } from "../process/stdio.ts";
import { VERSION_LINE } from "../version.ts";
import { awaitOutcome } from "./replies.ts";

const NAME = "urxvtc";
const UNREACHABLE = 2;

/** `urxvtc`, and with `startDaemon`, `urxvtcd`. What is no flag of the terminal's must come first. */
export function runClient({ startDaemon }: { startDaemon: boolean }): never {
  const invocation = readInvocation();
  const { argv, environ } = invocation;
  const daemonFlags = startDaemon && `${argv[1]}` === "--keep" ? argv.splice(1, 1).map(String) : [];
  const [program, first, ...rest] = argv;
  const path = socketPath(process.env);
  const ask = (fields: Field[], output?: () => void) => request(connect(path), fields, output);
  if (["--list", "--restart"].includes(`${first}`) && rest.length > 0) fail(NAME, `${first} takes no argument`);

  switch (`${first}`) {
    case "--version":
    case "-version":
      print(VERSION_LINE);
      break;
    case "-k":
      ask(["QUIT"]);
      break;
    case "--list":
      ask(["LIST", "END"]);
      break;
    case "--attach":
      ask(["ATTACH", ...body(environ, [program, ...rest])]);
      break;
    case "--restart":
      ask(["RESTART", "END"]);
      // The next process answers once its windows are there.
      ask(["LIST", "END"], () => {});
      break;
    default:
      request(connect(path, startDaemon ? () => start(daemonFlags, invocation) : undefined), windowRequest(invocation));
  }
  return exit(0);
}

function start(flags: string[], { environ, cwd, heritage }: Invocation): void {
  startInBackground(["--quiet", ...flags], { env: parseEnvironment(environ), cwd: decodeOsText(cwd), heritage });
}

function connect(path: string, startDaemon?: () => void): number {
  let connection: number;
  try {
    connection = connectTo(path, { blocking: true });
  } catch (error) {
    const advice = "start urxvtd, or use urxvtcd";
    if (!startDaemon)
      fail(NAME, `cannot reach the daemon at ${path}: ${(error as Error).message}; ${advice}`, UNREACHABLE);
    // If another client's daemon wins the race, this one fails and the other serves.
    startDaemon();
    return connect(path);
  }
  // A request holds the whole environment.
  if (!isTrusted(connection)) fail(NAME, `the daemon at ${path} is another user's`);
  return connection;
}

/** Ends the process unless the request is met. */
function request(connection: number, fields: Field[], output?: () => void): void {
  let met: boolean | undefined;
  try {
    const bytes = encode(fields);
    for (let sent = 0; sent < bytes.length; ) sent += send(connection, bytes.subarray(sent));
    met = awaitOutcome(connection, output);
    closeSync(connection);
  } catch (error) {
    fail(NAME, `cannot talk to the daemon: ${(error as Error).message}`);
  }
  if (met === undefined && fields[0] !== "QUIT") fail(NAME, "the daemon closed the connection");
  if (met === false) exit(1);
}

function windowRequest({ argv: [program, ...words], environ, cwd }: Invocation): Field[] {
  const name = basename(program.toString()).replace(/^(.*rxvt.*?)cd?$/, "$1");
  return ["NEW", ...body(environ, [name, "-cd", cwd, ...words])];
}

function body(environ: readonly Buffer[], words: readonly (string | Buffer)[]): Field[] {
  if (words.some((word) => word.length > MAX_STRING_BYTES)) fail(NAME, `an argument is over ${MAX_STRING_BYTES} bytes`);
  const variables = environ.filter((pair) => {
    if (pair.length <= MAX_STRING_BYTES) return true;
    logError(`${NAME}: ${pair.toString().split("=")[0]} is over ${MAX_STRING_BYTES} bytes, and is left out\n`);
    return false;
  });
  return [...variables.flatMap((pair) => ["ENV", pair]), ...words.flatMap((word) => ["ARG", word]), "END"];
}
