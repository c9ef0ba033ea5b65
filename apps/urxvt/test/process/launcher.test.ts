import { executable, type Rig } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { describe, expect, onTestFinished, test } from "vitest";

const URXVT = executable();
const TERMINALS_OWN = /^(TERM|COLORTERM|COLORFGBG|WINDOWID|TERMINFO_DIRS)=/;

/** Ways to open a window. The last starts its daemon. */
const LAUNCHERS = {
  urxvt: [URXVT],
  "urxvt under bash": ["/bin/bash", "--posix", URXVT],
  "urxvt under BusyBox": ["/bin/busybox", "sh", URXVT],
  urxvtcd: [executable("urxvtcd")],
};

describe.each(Object.entries(LAUNCHERS))("the child of %s", (_, launcher) => {
  /** The child's own file in /proc. No shell comes between. */
  async function procFile(rig: Rig, before: string[], name: string): Promise<string> {
    onTestFinished(async () => void (await rig.run([executable("urxvtc"), "-k"])));
    const program = rig.spawn([...before, ...launcher, "-e", "/bin/cp", `/proc/self/${name}`, rig.path("out")]);
    await expect.poll(() => rig.read("out")).toMatch(/[\0\n]$/);
    expect(program.stderr).toBe("");
    return rig.read("out");
  }

  test("has exactly the launcher's environment", async () => {
    const rig = await testRig();
    const environ = [
      `DISPLAY=${rig.env.DISPLAY}`,
      `HOME=${rig.home}`,
      "BASH_FUNC_module%%=() {  echo hi\n}",
      "spring.profiles-active=dev",
      "IFS=x",
      "OLDPWD=/gone",
      "PS1=\x01$ ",
      "NODE_OPTIONS=",
      "NODE_DEBUG=*",
      "NODE_CHANNEL_FD=99",
      "OPENSSL_CONF=/bin/sh",
      "UV_THREADPOOL_SIZE=64",
      ...["A", "B", "C"].map((name) => `${name}=${name.repeat(50_000)}`),
    ];
    const got = (await procFile(rig, ["env", "-i", ...environ], "environ")).split("\0").slice(0, -1);
    expect(got.filter((pair) => !TERMINALS_OWN.test(pair)).sort()).toEqual(environ.sort());
  });

  test("has the launcher's limit on open files", async () => {
    const rig = await testRig();
    expect(await procFile(rig, ["prlimit", "--nofile=18:"], "limits")).toMatch(/^Max open files +18 /m);
  });

  test("has the launcher's signals, less those that a tty needs", async () => {
    const rig = await testRig();
    const ignored = "--ignore-signal=HUP,INT,QUIT,USR1,USR2,PIPE,ALRM,TERM,WINCH";
    const status = await procFile(rig, ["env", "--default-signal", ignored, "--block-signal=VTALRM"], "status");
    expect(status).toContain("SigBlk:\t0000000002000000\nSigIgn:\t0000000008002a00\n");
  });
});

test("the command gets the words that Node would take for its own", async () => {
  const rig = await testRig();
  await rig.output([URXVT, "-e", "sh", "-c", 'echo "$@" >out', "sh", "--env-file", "absent", "--inspect"]);
  expect(rig.read("out")).toBe("--env-file absent --inspect\n");
});

test.each([
  ["SIGHUP", []],
  ["SIGTERM", ["--ignore-signal=TERM"]],
  ["SIGINT", ["--ignore-signal=INT"]],
  ["SIGUSR2", ["--ignore-signal=USR2"]],
])("the terminal outlives %s after env %j", async (signal, flags) => {
  const rig = await testRig();
  const term = await rig.open({ command: ["env", ...flags, URXVT] });
  term.program.process.kill(signal);
  await term.feed("alive");
  expect(await term.text()).toBe("alive");
});

test("the terminal ends though an extension has blocked a thread", async () => {
  const rig = await testRig();
  await rig.output(["mkfifo", "pipe"]);
  rig.write(
    ".urxvt/ext/stuck.js",
    `export default () => ({ on_start() { require("fs").readFile("pipe", () => {}) } })`,
  );
  expect(await rig.run([URXVT, "-pe", "stuck", "-e", "sleep", "0.1"])).toMatchObject({ status: 0, stderr: "" });
});

test("a start loads none of Node's large modules", async () => {
  const rig = await testRig();
  const wanted = "/^NativeModule (vm|stream|net|child_process|worker_threads|crypto|perf_hooks)$/";
  const list = `process.moduleLoadList.filter((name) => ${wanted}.test(name)).join()`;
  rig.write(".urxvt/ext/loaded.js", `export default (self) => { self.log(${list}); };`);
  const term = await rig.open({ flags: ["-pe", "modern,loaded"] });
  await expect.poll(() => term.stderr).toMatch(/^(urxvt: .*)?NativeModule vm\n$/);
});
