import { readFileSync } from "node:fs";
import { executable, type Rig } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { describe, expect, test } from "vitest";
import { expectTerminalOnDescriptor } from "./pty-fd.ts";

const URXVT = executable();
const SILENT_SUCCESS = { status: 0, stdout: "", stderr: "" };

describe("the executable", () => {
  test("is the terminal process itself, under its own name", async () => {
    const rig = await testRig();
    const { program } = await rig.open({ script: "echo $PPID >out; sleep 60" });
    await expect.poll(() => rig.read("out")).toBe(`${program.pid}\n`);
    expect(readFileSync(`/proc/${program.pid}/comm`, "utf8")).toBe("urxvt\n");
  });

  test("exits with 0 whatever the child returned", async () => {
    const rig = await testRig();
    expect(await rig.run([URXVT, "-e", "false"])).toEqual(SILENT_SUCCESS);
  });

  test("prints its version, and help as an error", async () => {
    const rig = await testRig();
    expect(await rig.output([URXVT, "--version"])).toMatch(/^urxvt-ts \d+\.\d+\.\d+\n$/);
    expect(await rig.run([URXVT, "-help"])).toMatchObject({ status: 1, stderr: expect.stringContaining("-geometry") });
  });

  test.each([
    [["-no-such-flag"], "-no-such-flag"],
    [["-display", "nonsense"], "nonsense"],
    [["-e", "no-such-command"], "no-such-command"],
    [["-cd", "/no/such"], "/no/such"],
    [["-pty-fd", "5"], "descriptor 5 is not open"],
  ])("refuses %j in one line", async (flags, cause) => {
    const rig = await testRig();
    const { status, stderr } = await rig.run([URXVT, ...flags]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^urxvt: .*\n$/)]);
    expect(stderr).toContain(cause);
  });

  test("lets extensions end on SIGTERM, and opens no debugger on SIGUSR1", async () => {
    const rig = await testRig();
    rig.write(
      ".urxvt/ext/last.js",
      `export default () => ({ on_destroy() { require("fs").writeFileSync("out", "bye") } })`,
    );
    const term = await rig.open({ flags: ["-pe", "last"] });
    term.program.process.kill("SIGUSR1");
    await term.sync();
    term.program.process.kill("SIGTERM");
    expect(await term.program.outcome()).toEqual({ ...SILENT_SUCCESS, status: null });
    expect(rig.read("out")).toBe("bye");
  });

  test("leaves the modes of the terminal that it was started from alone", async () => {
    const rig = await testRig();
    const inner = "touch started; until [ -e go ]; do sleep 0.05; done";
    const waitForStart = "until [ -e started ]; do sleep 0.05; done";
    await rig.open({ script: `${URXVT} -e sh -c '${inner}' & ${waitForStart}; stty -echo; touch go; wait; stty >out` });
    await expect.poll(() => rig.read("out")).toMatch(/-echo\b/);
  });

  test("talks on the descriptor of -pty-fd", async () => {
    await expectTerminalOnDescriptor(await testRig(), URXVT);
  });
});

describe("the child", () => {
  const shell = (rig: Rig, line: string) => rig.run(["bash", "-c", line, URXVT]);

  test("gets the descriptors that the terminal was given, and no others", async () => {
    const rig = await testRig();
    const line = (prefix, out) =>
      `${prefix} bash -c 'cat <&7 >&3; echo high >&50; exec ls /proc/self/fd >&3' 3>${out} 7< <(echo low) 50>high`;
    await shell(rig, line("", "direct"));
    expect(await shell(rig, line('"$0" -e', "out"))).toEqual(SILENT_SUCCESS);
    expect(rig.read("direct")).toMatch(/^low\n.*\n50\n/s);
    expect([rig.read("out"), rig.read("high")]).toEqual([rig.read("direct"), "high\n"]);
  });

  test("gets Node's variables, which do not act on the terminal", async () => {
    const rig = await testRig();
    const env = { NODE_OPTIONS: "--require '/no such/file'", NODE_EXTRA_CA_CERTS: "/no/such" };
    expect(await rig.run([URXVT, "-e", "sh", "-c", "env | grep NODE_ | sort >out"], { env })).toEqual(SILENT_SUCCESS);
    expect(rig.read("out")).toBe(`NODE_EXTRA_CA_CERTS=/no/such\nNODE_OPTIONS=${env.NODE_OPTIONS}\n`);
  });

  test("gets arguments, variables and a directory that are not UTF-8 as they are", async () => {
    const rig = await testRig();
    await shell(
      rig,
      `mkdir $'d\\xe9'; cd $'d\\xe9'; V=$'v\\xe9' "$0" -e sh -c 'echo $0 $V $(pwd -P) >~/out' $'a\\xe9'`,
    );
    expect(rig.read("out", "latin1")).toBe(`aé vé ${rig.home}/dé\n`);
  });

  test("starts at home if the current directory is gone", async () => {
    const rig = await testRig();
    await shell(rig, `mkdir gone; cd gone; rmdir ../gone; "$0" -e sh -c 'pwd -P >~/out'`);
    expect(rig.read("out")).toBe(`${rig.home}\n`);
  });

  test("is a login shell with -ls", async () => {
    const rig = await testRig();
    rig.write(".profile", "echo $0 >out; exit\n");
    await rig.run([URXVT, "-ls"]);
    expect(rig.read("out")).toBe("-sh\n");
  });
});
