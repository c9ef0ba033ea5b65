import { fstatSync } from "node:fs";
import { receive, send } from "@urxvt-ts/libc";
import { Decoder, type Parser, readInteger, readString } from "../ipc/wire.ts";
import { logError, print } from "../process/stdio.ts";

/** Serves the daemon until it says whether the request was met. Undefined if it hangs up first. */
export function awaitOutcome(connection: number, output: (text: Buffer) => void = print): boolean | undefined {
  const decoder = new Decoder(replies(connection, output));
  const buffer = Buffer.alloc(4096);
  for (;;) {
    const received = receive(connection, buffer);
    if (received?.length === 0) return undefined;
    const outcome = received && decoder.push(buffer.subarray(0, received.length));
    if (outcome !== undefined) return outcome;
  }
}

function* replies(connection: number, output: (text: Buffer) => void): Parser<boolean> {
  for (;;) {
    const word = (yield* readString()).toString();
    if (word === "END") return (yield* readInteger()) !== 0;
    if (word === "MSG") logError(yield* readString());
    else if (word === "OUT") output(yield* readString());
    else if (word === "GETFD") passDescriptor(connection, yield* readInteger());
    else throw new Error("its reply makes no sense");
  }
}

/** A byte without a descriptor says that there is none. */
function passDescriptor(connection: number, fd: number): void {
  const descriptor = fd !== connection && isStream(fd) ? fd : undefined;
  while (send(connection, Buffer.of(0), descriptor) === 0);
}

/** Node has descriptors of its own at low numbers: anonymous inodes, and pipes that come in pairs. */
function isStream(fd: number): boolean {
  const kindOf = (number: number) => {
    try {
      return fstatSync(number);
    } catch {
      return undefined;
    }
  };
  const stats = kindOf(fd);
  if (!stats?.isFIFO()) return stats !== undefined && (stats.isSocket() || stats.isCharacterDevice());
  return fd <= 2 || ![fd - 1, fd + 1].some((other) => kindOf(other)?.ino === stats.ino);
}
