import { closeSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { UserError } from "@urxvt-ts/kernel";
import { connectTo, send } from "@urxvt-ts/libc";
import { describe, expect, test } from "vitest";
import { claimSocket } from "../../src/daemon/listening-socket.ts";
import { MAX_CLIENTS } from "../../src/daemon/server.ts";
import { encode } from "../../src/ipc/wire.ts";
import { dial, exchange, fakeDaemon, PLAIN_REQUEST, SUCCESS, temporaryFolder } from "./fake-daemon.ts";

const failure = (message: string) => encode(["MSG", `urxvt: ${message}\n`, "END", 0]);

test("the wire format is urxvt's", () => {
  expect(encode(["END", 1]).toString("hex")).toBe("0003454e4400000001");
});

describe("a request", () => {
  test("gives the terminal its arguments, environment and directory", async () => {
    const { path, open } = fakeDaemon();
    const environment = ["ENV", "A=b=c", "ENV", Buffer.from("B=\xe9", "latin1"), "ENV", "junk"];
    const request = encode(["NEW", ...environment, "ARG", "urxvt", "ARG", "-cd", "ARG", "/etc", "ARG", "", "END"]);
    expect(await exchange(path, request)).toEqual(SUCCESS);
    const { argv, env, cwd } = open.mock.calls[0][0];
    expect([argv, env, cwd]).toEqual([["urxvt", "-cd", "/etc", ""], { A: "b=c", B: "\udce9" }, "/etc"]);
  });

  test("sends early warnings to the client, and later ones to the daemon's log", async () => {
    const { path, open, log } = fakeDaemon((launch) => launch.log("early\n"));
    expect(await exchange(path, PLAIN_REQUEST)).toEqual(encode(["MSG", "early\n", "END", 1]));
    open.mock.calls[0][0].log("late\n");
    expect(log.mock.calls).toEqual([["late\n"]]);
  });

  test("splits a message that is too long for one string", async () => {
    const { path } = fakeDaemon((launch) => launch.log("x".repeat(65_536)));
    expect(await exchange(path, PLAIN_REQUEST)).toEqual(encode(["MSG", "x".repeat(65_535), "MSG", "x", "END", 1]));
  });

  test("is answered however long its window takes", async () => {
    const { path } = fakeDaemon(() => new Promise((resolve) => setTimeout(resolve, 700)), 500);
    expect(await exchange(path, PLAIN_REQUEST)).toEqual(SUCCESS);
  });

  test("that fails says why", async () => {
    const { path } = fakeDaemon(() => {
      throw new UserError("no such font");
    });
    expect(await exchange(path, PLAIN_REQUEST)).toEqual(failure("no such font"));
  });

  test.each([
    [["HELLO"], "protocol error: expected NEW or QUIT"],
    [["NEW", "QUIT"], "protocol error: expected ENV, ARG or END"],
    [["NEW", "ARG", "a\0b", "END"], "protocol error: a string holds a NUL byte"],
  ])("%j is refused", async (fields, message) => {
    const { path, open, quit } = fakeDaemon();
    expect(await exchange(path, encode(fields))).toEqual(failure(message));
    expect([open.mock.calls, quit.mock.calls]).toEqual([[], []]);
  });

  test("without end is cut off", async () => {
    const { path, open } = fakeDaemon();
    const items = Array.from({ length: 80 }, () => ["ARG", "x".repeat(60_000)]).flat();
    await exchange(path, encode(["NEW", ...items, "END"]));
    expect(open).not.toHaveBeenCalled();
  });
});

describe("a client that stalls", () => {
  test.each([
    ["in its request", PLAIN_REQUEST.subarray(0, 7)],
    ["when asked for a descriptor", encode(["NEW", "ARG", "urxvt", "ARG", "-pty-fd", "ARG", "5", "END"])],
  ])("%s holds up nobody", async (_, bytes) => {
    const { path, open } = fakeDaemon();
    const { socket } = dial(path);
    await new Promise((resolve) => socket.write(bytes, resolve));
    expect(await exchange(path, PLAIN_REQUEST)).toEqual(SUCCESS);
    expect(open).toHaveBeenCalledOnce();
  });

  test("is dropped in the end", async () => {
    expect(await dial(fakeDaemon(undefined, 20).path).reply).toHaveLength(0);
  });

  test("makes room when there are too many", async () => {
    const { path } = fakeDaemon();
    const oldest = dial(path);
    const others = [];
    while (others.length < MAX_CLIENTS - 1) {
      others.push(connectTo(path, { blocking: true }));
      await new Promise(setImmediate);
    }
    expect(await exchange(path, PLAIN_REQUEST)).toEqual(SUCCESS);
    expect(await oldest.reply).toHaveLength(0);
    for (const fd of others) closeSync(fd);
  });
});

test("a descriptor that nobody asked for is closed, and a client may leave before its answer", async () => {
  const { path, open } = fakeDaemon();
  const before = readdirSync("/proc/self/fd").length;
  const connection = connectTo(path, { blocking: true });
  send(connection, PLAIN_REQUEST, 0);
  closeSync(connection);
  await expect.poll(() => open.mock.calls.length).toBe(1);
  await expect.poll(() => readdirSync("/proc/self/fd").length).toBe(before);
});

describe("the socket", () => {
  test("and its new folder are the owner's alone, whatever the umask", () => {
    const folder = `${temporaryFolder()}/new`;
    const umask = process.umask(0);
    const { release } = claimSocket(`${folder}/socket`);
    expect(process.umask(umask)).toBe(0);
    expect([folder, `${folder}/socket`].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
    release();
    expect(existsSync(`${folder}/socket`)).toBe(false);
  });

  test("of a live daemon is not taken over", async () => {
    const { path } = fakeDaemon();
    expect(() => claimSocket(path)).toThrow(`cannot listen on ${path}: another daemon is running there`);
    expect(await exchange(path, PLAIN_REQUEST)).toEqual(SUCCESS);
  });

  test("of a dead daemon is replaced", () => {
    const path = `${temporaryFolder()}/socket`;
    closeSync(claimSocket(path).fd);
    expect(() => connectTo(path, { blocking: true })).toThrow("connection refused");
    claimSocket(path);
    expect(connectTo(path, { blocking: true })).toBeGreaterThan(2);
  });

  test("never replaces another kind of file", () => {
    const path = `${temporaryFolder()}/notes`;
    writeFileSync(path, "precious");
    expect(() => claimSocket(path)).toThrow("a file that is no socket is in the way");
    expect(readFileSync(path, "utf8")).toBe("precious");
  });

  test("cannot have a path that the kernel would cut short", () => {
    expect(() => claimSocket(`${temporaryFolder()}/${"x".repeat(120)}`)).toThrow("name too long");
  });
});
