import { readdirSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseRequest } from "../../src/daemon/request.ts";
import { Decoder, encode } from "../../src/ipc/wire.ts";
import { exchange, fakeDaemon, PLAIN_REQUEST, SUCCESS } from "./fake-daemon.ts";

const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const seed = Number(process.env.FUZZ_SEED ?? 1);
const options = seconds
  ? { seed, numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: seconds * 1000 }
  : { seed, numRuns: 300 };
const timeout = 60_000 + seconds * 1000;

const word = fc.constantFrom(
  "NEW",
  "ENV",
  "ARG",
  "END",
  "QUIT",
  "GETFD",
  "-pty-fd",
  "-cd",
  "-e",
  "3",
  "__proto__=x",
  "",
);
const value = fc.oneof(word, fc.string(), fc.uint8Array());
const item = fc.oneof(
  { weight: 10, arbitrary: fc.tuple(fc.constantFrom("ENV", "ARG"), value).map(encode) },
  { weight: 1, arbitrary: fc.oneof(value, fc.integer()).map((field) => encode([field])) },
  { weight: 1, arbitrary: fc.uint8Array() },
);
const request = fc.array(item).map((items) => Buffer.concat([encode(["NEW"]), ...items, encode(["END"])]));
const stream = fc.oneof(
  request,
  fc.tuple(request, fc.nat(100)).map(([bytes, length]) => bytes.subarray(0, length)),
  fc.uint8Array().map((bytes) => Buffer.from(bytes)),
);

test("a request means the same wherever it is cut", { timeout }, () => {
  const outcome = (chunks: Buffer[]) => {
    const decoder = new Decoder(parseRequest());
    try {
      return chunks.map((chunk) => decoder.push(chunk)).at(-1);
    } catch (error) {
      expect((error as Error).name).toBe("UserError");
      return (error as Error).message;
    }
  };
  const property = fc.property(stream, fc.nat(200), (bytes, cut) => {
    expect(outcome([bytes.subarray(0, cut), bytes.subarray(cut)])).toEqual(outcome([bytes]));
  });
  fc.assert(property, options);
});

test("whatever a client sends, the next is served and no descriptor stays open", { timeout }, async () => {
  const { path, open, log } = fakeDaemon();
  await exchange(path, PLAIN_REQUEST);
  const before = readdirSync("/proc/self/fd").length;
  const property = fc.asyncProperty(stream, async (bytes) => {
    expect((await exchange(path, bytes)).toString()).not.toContain("internal error");
    expect(await exchange(path, PLAIN_REQUEST)).toEqual(SUCCESS);
    open.mockClear();
  });
  await fc.assert(property, options);
  await expect.poll(() => readdirSync("/proc/self/fd").length).toBe(before);
  expect(log).not.toHaveBeenCalled();
});
