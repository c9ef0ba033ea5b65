import { type TerminalWindow, until } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { describe, expect, test } from "vitest";
import { encode } from "../../src/ipc/wire.ts";
import { daemonRig, isRunning, URXVTC } from "./daemon-rig.ts";
import { dial, exchange } from "./fake-daemon.ts";

const WAITING = "echo $$ >pid; exec sleep 600";

async function expectWorking(term: TerminalWindow): Promise<void> {
  await term.focus();
  await term.rig.type("ok");
  await expect.poll(() => term.sent()).toBe("ok");
  await term.feed("\x1b[48;2;1;2;3m \x1b[mstill here");
  expect(await term.text()).toBe(" still here");
  await expect.poll(() => term.colors([0, 0])).toEqual(["010203"]);
}

describe("the other windows go on after", () => {
  async function start() {
    const setUp = await daemonRig();
    const survivor = await setUp.open({ flags: ["-geometry", "20x5+700+500"] });
    const childPid = async () => Number(await until("the child", () => setUp.rig.read("pid")));
    return { ...setUp, survivor, childPid };
  }

  test("a window is destroyed from outside", async () => {
    const { rig, open, survivor, childPid, daemon } = await start();
    const victim = await open({ script: "echo $$ >pid; exec yes" });
    const pid = await childPid();
    await rig.xdotool("windowclose", victim.id);
    await expect.poll(() => isRunning(pid)).toBe(false);
    await expectWorking(survivor);
    expect(daemon.stderr).not.toContain("internal error");
  });

  test("a child is killed", async () => {
    const { rig, open, survivor, childPid } = await start();
    const victim = await open({ script: WAITING });
    process.kill(await childPid(), "SIGKILL");
    await expect.poll(() => rig.x.children()).not.toContain(victim.id);
    await expectWorking(survivor);
  });

  test("another display is lost", async () => {
    const { socket, survivor, daemon } = await start();
    const other = await testRig();
    await other.open({ command: survivor.program.argv.slice(0, 1), env: { RXVT_SOCKET: socket }, script: WAITING });
    const pid = Number(await until("the child", () => other.read("pid")));
    await other.server.stop("SIGTERM");
    await expect.poll(() => isRunning(pid)).toBe(false);
    await expectWorking(survivor);
    expect(daemon.stderr).not.toContain("internal error");
  });

  test("a window fails to start", async () => {
    const { rig, survivor } = await start();
    const client = survivor.program.argv[0];
    for (const flags of [
      ["-embed", "0x1234567"],
      ["-e", "no-such-command"],
      ["-display", "nonsense"],
      ["-cd", "/none"],
    ]) {
      expect(await rig.run([client, ...flags])).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/^urxvt: .*\n$/),
      });
    }
    await expectWorking(survivor);
  });

  test("clients send garbage or stall", async () => {
    const { socket, survivor, open } = await start();
    dial(socket).socket.write(encode(["NEW", "ARG"]));
    await exchange(socket, Buffer.alloc(100_000, "garbage"));
    await open();
    await expectWorking(survivor);
  });

  test("an extension throws from a timer, a promise and a callback", async () => {
    const { rig, open, survivor, daemon } = await start();
    rig.write(
      ".urxvt/ext/faulty.js",
      `export default () => ({ on_bell() {
        setTimeout(() => { throw new Error("in a timer") }, 1);
        Promise.reject(new Error("in a promise"));
        require("node:fs").stat("/", () => { throw new Error("in a callback") });
      } });`,
    );
    await (await open({ flags: ["-pe", "faulty"] })).feed("\x07");
    for (const place of ["timer", "promise", "callback"]) {
      await expect.poll(() => daemon.stderr).toMatch(new RegExp(`faulty.*in a ${place}`));
    }
    await expectWorking(survivor);
  });

  test("an X error", async () => {
    const { open, survivor, daemon } = await start();
    const faulty = "self.on({ bell() { self.XMapWindow(0x7654321); self.XReparentWindow(self.parent, self.vt) } })";
    const term = await open({ flags: ["--perl-eval", faulty] });
    await term.feed("\x07");
    await expectWorking(term);
    await expectWorking(survivor);
    expect(daemon.stderr).not.toContain("internal error");
  });

  test.each([
    ["loops for ever", "for (;;);", "takes too long"],
    ["calls process.exit", "process.exit(0)", "process.exit would end every window"],
  ])("an extension %s", async (_name, body, warning) => {
    const { open, survivor, daemon } = await start();
    await (await open({ flags: ["--perl-eval", `self.on({ bell() { self.grab(0, true); ${body} } })`] })).feed("\x07");
    await expect.poll(() => daemon.stderr).toContain(warning);
    await expectWorking(survivor);
  });

  test("an extension stops a start", async () => {
    const { rig, survivor } = await start();
    const outcome = await rig.run([URXVTC, "--perl-eval", 'fatal("not today")']);
    expect(outcome).toMatchObject({ status: 1, stderr: "urxvt: extension perl-eval: not today\n" });
    await expectWorking(survivor);
  });

  test("a child stops reading while replies pile up", async () => {
    const { rig, open, survivor } = await start();
    await open({ script: "stty raw -echo; yes \"$(printf '\\033[c')\" | head -c 2000000; echo >asked; sleep 600" });
    await until("the queries", () => rig.read("asked"));
    await expectWorking(survivor);
  });

  test("one window floods", async () => {
    const { open, survivor } = await start();
    await open({ script: "exec yes" });
    await expectWorking(survivor);
  });
});
