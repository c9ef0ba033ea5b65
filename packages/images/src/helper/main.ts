// The helper process: reads requests from standard input, and answers each on standard output.
import { readSync, writeSync } from "node:fs";
import { causeOf } from "../files.ts";
import type { Reply, Request } from "../jobs.ts";
import { encodeMessage, MessageReader } from "../process/messages.ts";
import { decode, loadSharp, measure, scale } from "./codecs.ts";
import { RecipeRunner } from "./render.ts";

const CHUNK_BYTES = 1 << 18;

async function perform(
  { job, ask }: Request,
  bytes: Buffer,
  recipes: RecipeRunner,
): Promise<{ answer: unknown; bytes?: Uint8Array }> {
  if (job === "decode") return decode(ask, bytes);
  if (job === "scale") return scale(ask, bytes);
  if (job === "render") return recipes.render(ask, bytes);
  if (job === "measure") return { answer: await measure(ask) };
  loadSharp();
  return { answer: {} };
}

function send(reply: Reply, ...parts: Uint8Array[]): void {
  for (const part of encodeMessage(reply, parts)) for (let at = 0; at < part.length; ) at += writeSync(1, part, at);
}

async function serve(): Promise<void> {
  const requests: [Request, Buffer][] = [];
  const reader = new MessageReader<Request>((request, bytes) => requests.push([request, bytes]));
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const recipes = new RecipeRunner();
  for (let count = readSync(0, chunk); count > 0; count = readSync(0, chunk)) {
    reader.push(chunk.subarray(0, count));
    for (const [request, input] of requests.splice(0)) {
      try {
        const { answer, bytes = new Uint8Array() } = await perform(request, input, recipes);
        send({ answer }, bytes);
      } catch (error) {
        send({ error: causeOf(error) });
      }
    }
  }
}

// People signal their terminals by name, and Node would answer SIGUSR1 by opening its debugger.
process.title = "image-helper";
process.on("SIGUSR1", () => {});
void serve();
