// The helper process: reads requests from standard input, and answers each on standard output.
import { readSync, writeSync } from "node:fs";
import { causeOf } from "../files.ts";
import type { Reply, Request } from "../jobs.ts";
import { encodeMessage, MessageReader } from "../process/messages.ts";
import { decode, loadSharp, scale } from "./codecs.ts";

const CHUNK_BYTES = 1 << 18;

function perform({ job, ask }: Request, bytes: Buffer): Promise<{ answer: unknown; bytes: Uint8Array }> {
  return job === "decode" ? decode(ask, bytes) : scale(ask, bytes);
}

function send(reply: Reply, ...parts: Uint8Array[]): void {
  for (const part of encodeMessage(reply, parts)) for (let at = 0; at < part.length; ) at += writeSync(1, part, at);
}

async function serve(): Promise<void> {
  const requests: [Request, Buffer][] = [];
  const reader = new MessageReader<Request>((request, bytes) => requests.push([request, bytes]));
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  // Now, while the first picture may still be on its way. A fault is reported by the job that meets it.
  await loadSharp().catch(() => {});
  for (let count = readSync(0, chunk); count > 0; count = readSync(0, chunk)) {
    reader.push(chunk.subarray(0, count));
    for (const [request, input] of requests.splice(0)) {
      try {
        const { answer, bytes } = await perform(request, input);
        send({ answer }, bytes);
      } catch (error) {
        send({ error: causeOf(error) });
      }
    }
  }
}

process.title = "urxvt-images";
void serve();
