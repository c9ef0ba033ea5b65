import {
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { pw } from "@urxvt-ts/anyevent";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { decodeOsText, encodeOsText, spawnDetached } from "../../src/system/index.ts";
import { run } from "./run-on-pty.ts";

const folder = mkdtempSync(`${tmpdir()}/spawn-`);
afterAll(() => rmSync(folder, { recursive: true }));

const WINDOW_SIZE = `perl -e 'ioctl STDIN, 0x5413, $s = "\\0" x 8; print join(" ", unpack "S4", $s), "\\n"'`;

describe("the child", () => {
  test("leads a session whose controlling terminal is the pty", async () => {
    const { output, pty } = run("cut -d' ' -f5,6,8 /proc/$$/stat >/dev/tty");
    expect(await output).toBe(`${pty.pid} ${pty.pid} ${pty.pid}\n`);
  });

  test("gets its directory and exactly its environment", async () => {
    expect(await run("pwd", { cwd: folder }).output).toBe(`${folder}\n`);
    expect(await run("", { file: "/usr/bin/env", args: [], env: { A: "é=1" } }).output).toBe("A=é=1\n");
  });

  test("can be a login shell", async () => {
    const options = { file: "cat", argv0: "-cat", args: ["/proc/self/cmdline"] };
    expect(await run("", options).output).toBe("-cat\0/proc/self/cmdline\0");
  });

  test("knows its size in cells and pixels from the start, and is signalled of a new one", async () => {
    const { pty, text } = run(`size() { ${WINDOW_SIZE}; }; trap size WINCH; size; while :; do sleep 0.05; done`);
    await expect.poll(text).toBe("24 80 640 384\n");
    pty.resize(100, 30, 900, 70_000);
    await expect.poll(text).toBe("24 80 640 384\n30 100 900 65535\n");
  });

  test("has the line settings of its encoding and erase key", async () => {
    expect(await run("stty -a").output).toMatch(/erase = \^\?.* iutf8/s);
    expect(await run("stty -a", { utf8: false, erase: 8 }).output).toMatch(/erase = \^H.* -iutf8/s);
  });

  test("has no signal ignored or blocked, although Node ignores SIGPIPE", async () => {
    const options = { file: "grep", args: ["-E", "^Sig(Ign|Blk)", "/proc/self/status"] };
    expect(await run("", options).output).toMatch(/^SigBlk:\t0+\nSigIgn:\t0+\n$/);
  });

  test("cannot reach another terminal's pty", async () => {
    const { pty } = run("sleep 60");
    const flags = /flags:\t(\d+)/.exec(readFileSync(`/proc/self/fdinfo/${pty.fd}`, "utf8"))?.[1] ?? "";
    expect(Number.parseInt(flags, 8) & 0o2000000).not.toBe(0);
    expect(await run("ls -1 /proc/$$/fd").output).toBe("0\n1\n2\n");
  });

  test("gets the descriptors that are meant for it", async () => {
    const fd = openSync(`${folder}/passed`, "w");
    await run("", { file: "bash", args: ["-c", `echo hello >&${fd}`], inherit: [fd] }).output;
    closeSync(fd);
    expect(readFileSync(`${folder}/passed`, "utf8")).toBe("hello\n");
  });

  test("is looked for on its own PATH, and may be a script without an interpreter line", async () => {
    writeFileSync(`${folder}/plain`, 'echo "plain $1"', { mode: 0o755 });
    expect(await run("", { file: "plain", args: ["one"], env: { PATH: `/none:${folder}` } }).output).toBe(
      "plain one\n",
    );
  });

  test("keeps bytes that are not UTF-8 in its arguments and directory", async () => {
    const path = Buffer.from(`${folder}/caf\xe9`, "latin1");
    mkdirSync(path);
    const { output, bytes } = run("printf \udcff; pwd", { cwd: decodeOsText(path) });
    await output;
    expect(bytes().toString("latin1")).toBe(`\xff${folder}/caf\xe9\r\n`);
  });
});

test("any bytes survive being held as text", () => {
  const survives = (bytes: Uint8Array) => encodeOsText(decodeOsText(Buffer.from(bytes))).equals(bytes);
  fc.assert(fc.property(fc.uint8Array(), survives), { seed: 1 });
  expect(survives(Buffer.from([...Buffer.from("💀"), 0x80]))).toBe(true);
});

test.each([
  [{ file: "no-such-command" }, 'cannot run "no-such-command": command not found'],
  [{ file: "/no/such" }, 'cannot run "/no/such": no such file or directory'],
  [{ file: "passwd", env: { PATH: "/etc" } }, 'cannot run "passwd": permission denied'],
  [{ cwd: "/no/such" }, 'cannot change to directory "/no/such": no such file or directory'],
  [{ cwd: "/etc/passwd" }, 'cannot change to directory "/etc/passwd": not a directory'],
])("%j is refused in one line, and leaves no descriptor", (options, message) => {
  const before = readdirSync("/proc/self/fd").length;
  expect(() => run("true", options)).toThrow(expect.objectContaining({ name: "UserError", message }));
  expect(readdirSync("/proc/self/fd").length).toBe(before);
});

describe("a detached process", () => {
  const env = { PATH: process.env.PATH ?? "" };
  const statusOf = (pid?: number) =>
    new Promise((resolve) =>
      pw()
        .cb((_, status) => resolve(status))
        .start(pid),
    );

  test("gives its status to every watcher, and leaves no zombie", async () => {
    const pid = spawnDetached(["sh", "-c", "exit 3"], { env, cwd: "/" });
    expect(await Promise.all([statusOf(pid), statusOf(pid)])).toEqual([3 << 8, 3 << 8]);
    await expect.poll(() => existsSync(`/proc/${pid}`)).toBe(false);
  });

  test("exits with 255 and a warning if it cannot be run", async () => {
    const warnings: string[] = [];
    const pid = spawnDetached(["no-such-command"], { env, cwd: "/", warn: (line) => warnings.push(line) });
    expect(await statusOf(pid)).toBe(255 << 8);
    expect(warnings).toEqual(['cannot run "no-such-command": command not found']);
  });

  test("starts although the terminal's directory is gone", async () => {
    expect(await statusOf(spawnDetached(["true"], { env, cwd: `${folder}/gone` }))).toBe(0);
  });
});
