import { closeSync, fstatSync, openSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import * as libc from "../src/index.ts";

function closing(...fds) {
  onTestFinished(() => fds.forEach((fd) => void closeSync(fd)));
  return fds;
}

test("a function is looked up at its first call", () => {
  const missing = libc.declare("int no_such_function(int)");
  expect(() => missing(1)).toThrow(/no_such_function/);
  expect(libc.declareOptional("int no_such_function(int)")()).toBeUndefined();
  expect(libc.declare("int abs(int)")(-3)).toBe(3);
});

test("a socket passes bytes and a descriptor, names its peer, and times out", () => {
  const [ours, theirs] = closing(...libc.socketPair(1));
  const [file] = closing(openSync(import.meta.filename, "r"));
  const buffer = Buffer.alloc(8);
  expect(libc.receive(ours, buffer)).toBeUndefined();
  expect(libc.send(theirs, Buffer.from("abc"), file)).toBe(3);
  const { length, descriptor } = libc.receive(ours, buffer);
  closing(descriptor);
  expect(buffer.toString("utf8", 0, length)).toBe("abc");
  expect(fstatSync(descriptor).ino).toBe(fstatSync(file).ino);
  expect(libc.peerUser(ours)).toBe(process.geteuid());
});

test("an abstract name is reached, and a failure has its code and words", () => {
  const name = `\0libc-test-${process.pid}`;
  const connect = () => libc.connectTo(name, { blocking: false });
  expect(connect).toThrow(expect.objectContaining({ code: "ECONNREFUSED", message: "connection refused" }));
  const [listener] = closing(libc.listenOn(name), connect());
  expect(closing(libc.acceptFrom(listener))[0]).toBeGreaterThan(2);
  expect(libc.acceptFrom(listener)).toBeUndefined();
  expect(() => libc.listenOn(`/${"x".repeat(107)}`)).toThrow("file name too long");
});

test("a wait status can be read any number of times, until it is collected", async () => {
  const { pid } = libc.posixSpawn({ path: "/bin/sh", argv: ["sh", "-c", "exit 3"], env: {}, cwd: "/" });
  await expect.poll(() => libc.waitStatus(pid, { collect: false })).toBe(3 << 8);
  expect(libc.waitStatus(pid, { collect: true })).toBe(3 << 8);
  expect(libc.waitStatus(pid, { collect: false })).toBe(-1);
});
