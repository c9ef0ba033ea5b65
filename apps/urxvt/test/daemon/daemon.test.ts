import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { hostname } from "node:os";
import { connectTo, peerUser } from "@urxvt-ts/libc";
import { executable, type Rig, until } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { describe, expect, onTestFinished, test } from "vitest";
import { expectTerminalOnDescriptor } from "../process/pty-fd.ts";
import { daemonRig, isRunning, socketRig, URXVTC, URXVTD } from "./daemon-rig.ts";

/** A daemon in the background is in no group that the rig ends. */
function quitAtTheEnd(rig: Rig): void {
  onTestFinished(async () => void (await rig.run([URXVTC, "-k"])));
}

describe.each([
  ["our client, our daemon", URXVTC, URXVTD],
  ["Debian's client, our daemon", "/usr/bin/urxvtc", URXVTD],
  ["our client, Debian's daemon", URXVTC, "/usr/bin/urxvtd"],
])("%s", (_, client, server) => {
  test("each window has its client's environment and directory, and no descriptor of another", async () => {
    const { rig, daemon } = await daemonRig([server]);
    for (const name of ["one", "two"]) {
      mkdirSync(rig.path(name));
      const script = 'echo "$WHO $PPID" $(ls -l /proc/$$/fd | grep -c -e ptmx -e socket) >out; sleep 60';
      const outcome = await rig.run([client, "-e", "sh", "-c", script], { env: { WHO: name }, cwd: rig.path(name) });
      expect(outcome).toEqual({ status: 0, stdout: "", stderr: "" });
      await expect.poll(() => rig.read(`${name}/out`)).toBe(`${name} ${daemon.pid} 0\n`);
    }
  });

  test("a window is named urxvt, and warnings and failures reach the client", async () => {
    const { rig, open } = await daemonRig([server]);
    const term = await open({ command: [client], flags: ["-fg", "no-such-colour"] });
    expect(await term.property("WM_CLASS")).toBe('"urxvt", "URxvt"');
    expect(await term.program.outcome()).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("no-such-colour"),
    });
    expect(await rig.run([client, "-no-such"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("no-such"),
    });
  });

  test("-pty-fd passes the client's descriptor", async () => {
    // Debian's daemon keeps the descriptor after its end.
    await expectTerminalOnDescriptor((await daemonRig([server])).rig, client, { closes: server === URXVTD });
  });

  test("-k stops the daemon, and then the client exits with 2", async () => {
    const { rig, daemon } = await daemonRig([server]);
    await rig.run([client, "-k"]);
    await daemon.exited;
    expect((await rig.run([client])).status).toBe(2);
  });
});

describe("urxvtd", () => {
  test("listens in ~/.urxvt by default, says so, and removes its socket when told to end", async () => {
    const rig = await testRig();
    const path = rig.path(`.urxvt/urxvtd-${hostname()}`);
    const daemon = rig.spawn([URXVTD]);
    await expect.poll(() => daemon.stdout).toBe(`rxvt-unicode daemon listening on ${path}.\n`);
    expect(await rig.run([URXVTC, "-k"])).toEqual({ status: 0, stdout: "", stderr: "" });
    expect([await daemon.exited, existsSync(path)]).toEqual([0, false]);
  });

  test("closes its windows and removes its socket on SIGTERM", async () => {
    const { rig, daemon, socket, open } = await daemonRig();
    await open({ script: "trap 'echo hung up >out; exit' HUP; echo >out; while :; do sleep 0.1; done" });
    await until("the trap", () => rig.read("out"));
    daemon.process.kill("SIGTERM");
    expect([await daemon.exited, daemon.process.signalCode, existsSync(socket)]).toEqual([null, "SIGTERM", false]);
    await expect.poll(() => rig.read("out")).toBe("hung up\n");
  });

  test("-q -f returns once the socket is ready, and a second daemon is refused", async () => {
    const { rig, socket } = await socketRig();
    quitAtTheEnd(rig);
    const parent = rig.spawn([URXVTD, "-q", "-f"]);
    expect([await parent.exited, parent.stdout]).toEqual([0, ""]);
    expect(peerUser(connectTo(socket, { blocking: true }))).toBe(process.geteuid?.());
    const stderr = `urxvtd: cannot listen on ${socket}: another daemon is running there\n`;
    expect(await rig.run([URXVTD, "--fork"])).toEqual({ status: 1, stdout: "", stderr });
  });

  test("-o ends it with the X server", async () => {
    const { rig, daemon, socket } = await daemonRig([URXVTD, "-o"]);
    await rig.server.stop("SIGTERM");
    expect([await daemon.exited, existsSync(socket)]).toEqual([0, false]);
  });

  test("-e runs code before it listens", async () => {
    const { daemon } = await daemonRig([URXVTD, "-e", "warn('ran ' + 6 * 7)"]);
    await expect.poll(() => daemon.stderr).toBe("ran 42\n");
  });

  test("-m locks its memory or says why not, and either way outlives a heap that grows and shrinks", async () => {
    const churn = `require("node:v8").setFlagsFromString("--expose-gc");
      const collect = require("node:vm").runInNewContext("gc");
      setInterval(() => { Array.from({ length: 1e5 }, () => ({})); collect(); warn("collected"); }, 50)`;
    const { daemon, open } = await daemonRig([URXVTD, "-m", "-e", churn]);
    await open();
    await expect.poll(() => daemon.stderr).toContain("collected\n".repeat(10));
    const locked = /VmLck:\s+[1-9]/.test(readFileSync(`/proc/${daemon.pid}/status`, "utf8"));
    expect(daemon.stderr.replaceAll("collected\n", "")).toMatch(locked ? /^$/ : /^urxvtd: cannot lock memory: .*\n$/);
  });

  test.each([
    ["-qf", 'unknown option "-qf"; try urxvtd --help'],
    ["-e", "option -e needs a value"],
  ])("%s is refused", async (flag, message) => {
    const { rig } = await socketRig();
    expect(await rig.run([URXVTD, flag])).toEqual({ status: 1, stdout: "", stderr: `urxvtd: ${message}\n` });
  });

  test("takes its socket from systemd, and leaves the file to it", async () => {
    const { rig, socket, open } = await socketRig();
    const activate = `import os, socket, sys
s = socket.socket(socket.AF_UNIX); s.bind("bound"); s.listen(); os.rename("bound", os.environ.pop("RXVT_SOCKET"))
os.dup2(s.fileno(), 3); os.set_inheritable(3, True)
os.execve(sys.argv[1], sys.argv[1:], {**os.environ, "LISTEN_PID": str(os.getpid()), "LISTEN_FDS": "1"})`;
    const daemon = rig.spawn(["python3", "-c", activate, URXVTD, "-q", "-f"]);
    await until("the socket", () => existsSync(socket));
    await open({ script: "echo $PPID $(ls /proc/$$/fd) >out; sleep 60" });
    await expect.poll(() => rig.read("out")).toMatch(new RegExp(`^${daemon.pid} 0 1 2`));
    await rig.run([URXVTC, "-k"]);
    expect([await daemon.exited, existsSync(socket)]).toEqual([0, true]);
  });
});

describe("urxvtc", () => {
  test("without a daemon says so in one line", async () => {
    const { rig, socket } = await socketRig();
    const stderr = `urxvtc: cannot reach the daemon at ${socket}: no such file or directory; start urxvtd, or use urxvtcd\n`;
    expect(await rig.run([URXVTC])).toEqual({ status: 2, stdout: "", stderr });
  });

  test("leaves out a variable that the protocol cannot carry", async () => {
    const { rig } = await daemonRig();
    const outcome = await rig.run([URXVTC, "-e", "true"], { env: { HUGE: "x".repeat(70_000) } });
    expect(outcome).toMatchObject({ status: 0, stderr: "urxvtc: HUGE is over 65535 bytes, and is left out\n" });
  });

  test.each(["3", "4", "5", "9", "17", "99"])("does not pass descriptor %s, which it was not given", async (fd) => {
    const { rig } = await daemonRig();
    const stderr = `urxvt: pty-fd: the client has no terminal, socket or pipe on descriptor ${fd}\n`;
    expect(await rig.run([URXVTC, "-pty-fd", fd])).toMatchObject({ status: 1, stderr });
  });

  test("brings its own home, with the resources and extensions there, and its own locale", async () => {
    const { rig, open } = await daemonRig();
    rig.write("other/.Xdefaults", "URxvt.background: #102030\nURxvt.perl-ext: mine\n");
    rig.write("other/.urxvt/ext/mine.js", "module.exports = (self) => void console.warn(self.locale);");
    const term = await open({ env: { HOME: rig.path("other"), LANG: "C" } });
    await expect.poll(async () => [await term.colors([5, 5]), term.stderr]).toEqual([["102030"], "C\n"]);
    const plain = await open();
    await expect.poll(() => plain.colors([5, 5])).toEqual(["ffffff"]);
  });

  test("opens its window on its own display", async () => {
    const { socket } = await daemonRig();
    const other = await testRig();
    const term = await other.open({ command: [URXVTC], env: { RXVT_SOCKET: socket } });
    await term.feed("elsewhere");
    expect(await term.text()).toBe("elsewhere");
  });
});

test("urxvtcd starts one daemon, however many ask at once", async () => {
  const { rig } = await socketRig();
  quitAtTheEnd(rig);
  const command = [executable("urxvtcd"), "-e", "sh", "-c", "echo $PPID >>out; sleep 60"];
  expect(await Promise.all([1, 2, 3].map(() => rig.spawn(command).exited))).toEqual([0, 0, 0]);
  await expect.poll(() => rig.read("out")).toMatch(/^(\d+\n)\1\1$/);
  expect(isRunning(Number.parseInt(rig.read("out"), 10))).toBe(true);
});
