import { decodeOsText, UserError } from "@urxvt-ts/kernel";
import { type Parser, readString } from "../ipc/wire.ts";
import { parseEnvironment } from "../process/invocation.ts";

/** Twice what Linux lets a program be started with, by default. */
const MAX_REQUEST_BYTES = 4 << 20;
/** Counted for each item, as Linux counts a pointer. */
const ITEM_OVERHEAD = 64;

/** All but the first are ours alone, and need `--keep`. */
const COMMANDS = ["NEW", "LIST", "ATTACH", "RESTART"] as const;

export interface Request {
  command: (typeof COMMANDS)[number];
  argv: string[];
  env: Record<string, string>;
  cwd: string;
}

export function* parseRequest(): Parser<Request | "quit"> {
  const first = (yield* readString()).toString();
  if (first === "QUIT") return "quit";
  const command = COMMANDS.find((each) => each === first);
  if (!command) throw new UserError("protocol error: expected NEW or QUIT");
  const environ: Buffer[] = [];
  const argv: string[] = [];
  for (let size = 0; size <= MAX_REQUEST_BYTES; ) {
    const word = (yield* readString()).toString();
    if (word === "END") {
      const cwd = argv[1] === "-cd" ? argv[2] : undefined;
      return { command, argv: argv.length > 0 ? argv : ["urxvt"], env: parseEnvironment(environ), cwd: cwd ?? "/" };
    }
    if (!["ENV", "ARG"].includes(word)) throw new UserError("protocol error: expected ENV, ARG or END");
    const value = yield* readString();
    if (value.includes(0)) throw new UserError("protocol error: a string holds a NUL byte");
    size += value.length + ITEM_OVERHEAD;
    if (word === "ENV") environ.push(Buffer.from(value));
    else argv.push(decodeOsText(value));
  }
  throw new UserError(`the request is over ${MAX_REQUEST_BYTES >> 20} MB`);
}

/** The descriptor that `-pty-fd` names. It is fetched before the terminal starts, so that no window waits for a client. */
export function wantedDescriptor(argv: readonly string[]): number | undefined {
  const flags = argv.slice(0, argv.includes("-e") ? argv.indexOf("-e") : undefined);
  const index = flags.findLastIndex((word) => word === "-pty-fd" || word === "--pty-fd");
  return index > 0 && /^\d{1,9}$/.test(flags[index + 1] ?? "") ? Number(flags[index + 1]) : undefined;
}
