import { cpSync, existsSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { executable } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { describe, expect, onTestFinished, test } from "vitest";
import { daemonRig, isRunning, socketRig, URXVTC, URXVTD } from "../daemon/daemon-rig.ts";
import { keepRig, lines } from "./keep-rig.ts";

describe("a window comes back", () => {
  test.each(["SIGKILL", "SIGSEGV", "SIGTERM"] as const)("after %s, as it was", async (signal) => {
    const { rig, open, kill, follow, saved } = await keepRig();
    const term = await open("first", { flags: ["-geometry", "50x10+30+40"] });
    await term.feed(`${lines(99)}\x1b]2;kept\x07\x1b]11;#102030\x07\x1b]710;xft:DejaVu Sans Mono:pixelsize=20\x07`);
    await term.write("\x1b[?1049h\x1b[?1h\x1b[H\x1b[41m \x1b[m on the other screen\x1b[3");
    await saved("on the other screen", '"unfinished"');
    const box = await term.box();
    await kill(signal);
    await (await follow(term, "kept")).focus();

    await term.feed("2m!");
    expect([await term.text(), await term.box()]).toEqual(["  on the other screen!", box]);
    await expect.poll(() => Promise.all([term.colors([0, 0]), term.colors([5, 5])])).toEqual([["cd0000"], ["102030"]]);
    await rig.key("Up");
    await expect.poll(() => term.sent()).toBe("\x1bOA");
    await term.feed("\x1b[?1049l");
    expect((await term.screen({ history: true })).join("\r\n")).toBe(lines(99));
  });

  test("on its desktop under openbox, in its place and maximized as it was", async () => {
    const { rig, open, client, follow } = await keepRig({ windowManager: "openbox" });
    const [moved, large] = [await open("moved"), await open("large")];
    await rig.xdotool("windowmove", "--sync", moved.id, 200, 150);
    await rig.output(["wmctrl", "-r", "large", "-b", "add,maximized_vert,maximized_horz"]);
    await rig.output(["wmctrl", "-r", "large", "-t", "2"]);
    await expect.poll(() => large.property("_NET_WM_DESKTOP")).toBe("2");
    const place = async () => [await moved.box(), await large.box(), await large.property("_NET_WM_DESKTOP")];
    const before = await place();
    await client("--restart");
    await Promise.all([follow(moved, "moved"), follow(large, "large")]);
    await expect.poll(place).toEqual(before);
    expect(await large.property("_NET_WM_STATE")).toContain("MAXIMIZED_VERT");
  });

  test("on its workspace under i3, which has removed that meanwhile", async () => {
    const { rig, open, kill, saved } = await keepRig({ windowManager: "i3" });
    await open("stays");
    await open("goes");
    await rig.output(["i3-msg", String.raw`[title="goes"] move to workspace "7: \"mail\""`]);
    await saved("mail");
    await kill();
    const titles = (node) => (node.window ? [node.name] : node.nodes.flatMap(titles));
    const spaces = (node) => (node.type === "workspace" ? [[node.name, ...titles(node)]] : node.nodes.flatMap(spaces));
    const tree = async () => spaces(JSON.parse(await rig.output(["i3-msg", "-t", "get_tree"]))).slice(1);
    await expect.poll(tree).toEqual([
      ["1", "stays"],
      ['7: "mail"', "goes"],
    ]);
  });

  test("with its extension's state, and shown if kuake was", async () => {
    const { rig, open, client, follow } = await keepRig();
    const count = "const n = (self.kept_state() ?? 0) + 1; self.keep_state(n); self.cmd_parse('start ' + n + ' ')";
    rig.write(".urxvt/ext/count.js", `export default (self) => ({ on_start() { ${count} } })`);
    const term = await open("drop", { flags: ["-pe", "count,kuake"], hidden: true });
    await client("--restart");
    expect(await (await follow(term, "drop")).isViewable()).toBe(false);
    await rig.key("F10");
    await expect.poll(() => term.isViewable()).toBe(true);
    await client("--restart");
    expect(await (await follow(term, "drop")).isViewable()).toBe(true);
    expect(await term.text()).toBe("start 1 start 2 start 3");
  });

  test("empty if its snapshot is damaged, or of an unknown version, with its program running", async () => {
    const { rig, open, kill, follow, saved, snapshots, windowProcess, keeper } = await keepRig();
    const term = await open("damaged");
    const damage = async (change: (file: Buffer) => void, title: string) => {
      await term.feed("precious");
      await saved("precious");
      process.kill(windowProcess(), "SIGSTOP");
      const file = readFileSync(snapshots()[0]);
      change(file);
      writeFileSync(snapshots()[0], file);
      await kill();
      await (await follow(term, title)).focus();
      term.forgetSent();
      await rig.type("k");
      await expect.poll(() => term.sent()).toBe("k");
    };
    await damage((file) => file.write("X", file.indexOf("precious")), "damaged");
    expect([await term.text(), keeper.stderr]).toEqual(["", expect.stringContaining("its snapshot is damaged")]);
    await damage((file) => file.writeUInt32LE(99, 8), "urxvt");
  });

  test.each([
    ["a hook", "", 2],
    ["a promise", 'await require("fs/promises").stat("/");', 3],
  ])("without its extensions if %s crashes it again, and the others keep theirs", async (_, delay, crashes) => {
    const { rig, open, client, follow, keeper } = await keepRig();
    rig.write(
      ".urxvt/ext/bomb.js",
      `const armed = ${JSON.stringify(rig.path("armed"))};
      const go = async () => { ${delay} if (require("fs").existsSync(armed)) process.kill(process.pid, "SIGABRT") };
      export default () => ({ on_start: go, on_key_press() { require("fs").writeFileSync(armed, ""); go() } })`,
    );
    rig.write(".urxvt/ext/upper.js", "export default (self) => ({ on_bell: () => self.tt_write('here') })");
    const [good, bad] = [
      await open("good", { flags: ["-pe", "upper"] }),
      await open("bad", { flags: ["-pe", "bomb"] }),
    ];
    await rig.type("x");
    await expect.poll(() => keeper.stderr).toContain("without its extensions, because it crashed the daemon");
    await client("--list");
    expect(keeper.stderr.match(/bringing them back/g)).toHaveLength(crashes);
    await (await follow(bad, "bad")).focus();
    await rig.type("y");
    await expect.poll(() => bad.sent()).toMatch(/y$/);
    expect(await good.ask("\x07")).toBe("here");
  });
});

describe("urxvtc --restart", () => {
  test("loses no output of a flood, no input that waits, and not the clipboard", async () => {
    const { rig, open, client, follow } = await keepRig();
    const pasted = "x".repeat(200_000);
    const script =
      "stty raw -echo opost; until [ -e flood ]; do sleep 0.05; done; seq 600000; head -c 200000 >pasted; touch done; cat";
    const term = await open("flood", { flags: ["-sl", "700000"], script });
    await term.write(`\x1b]52;c;${btoa("copied")}\x07`);
    await rig.offer(pasted);
    await term.click([0, 0], { button: 2 });
    await expect.poll(() => rig.selection("clipboard")).toBe("copied");
    rig.write("flood", "");
    do await client("--restart");
    while (!existsSync(rig.path("done")));
    await (await follow(term, "flood")).focus();
    const shown = await term.screen({ history: true });
    expect(shown.findIndex((row, at) => row !== `${at + 1}`)).toBe(600_000);
    expect([rig.read("pasted") === pasted, await rig.selection("clipboard")]).toEqual([true, "copied"]);
  });

  test("runs the code now installed, and keeps the programs while that does not start", async () => {
    const app = `${(await testRig()).home}/app`;
    for (const folder of ["bin", "dist"])
      cpSync(resolve(URXVTD, "../..", folder), `${app}/${folder}`, { recursive: true });
    symlinkSync(resolve(URXVTD, "../../../../node_modules"), `${app}/node_modules`);
    const { rig, open, client, follow, keeper } = await keepRig({}, [`${app}/bin/urxvtd`]);
    const term = await open("upgraded");
    await term.feed("before");
    const code = readFileSync(`${app}/dist/boot.cjs`, "utf8");
    writeFileSync(`${app}/dist/boot.cjs`, "process.exit(3)");
    expect(await rig.run([URXVTC, "--restart"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("does not start"),
    });
    writeFileSync(`${app}/dist/boot.cjs`, `console.error("the new release");\n${code}`);
    await client("--restart");
    expect([await (await follow(term, "upgraded")).text(), keeper.stderr]).toEqual([
      "before",
      expect.stringContaining("the new release"),
    ]);
  });

  test("is refused by a daemon without --keep", async () => {
    const { rig } = await daemonRig();
    const stderr = "urxvt: --restart needs a daemon that was started with --keep\n";
    expect(await rig.run([URXVTC, "--restart"])).toMatchObject({ status: 1, stderr });
  });
});

test("without its display a program runs on, is listed, and is attached to another", async () => {
  const { rig, open, client, follow, kill } = await keepRig();
  await rig.xrdb("URxvt.saveLines: 5000");
  const term = await open("away");
  await term.feed(lines(3000));
  expect(await client("--list")).toMatch(new RegExp(`^1 +${rig.display} +\\d+ +away\n$`));
  await rig.server.stop("SIGTERM");
  await expect.poll(() => client("--list")).toMatch(/^1 +detached +\d+ +away\n$/);
  expect(await term.ask(`${lines(1000)}\x1b]2;later\x07\x1b[6n`)).toBe("\x1b[24;1R");
  await kill("SIGTERM");
  expect(await rig.run([URXVTC, "--attach"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(rig.display),
  });

  const other = await testRig();
  await rig.output([URXVTC, "--attach"], { env: { DISPLAY: other.display } });
  Object.assign(rig, { x: other.x }).env.DISPLAY = other.display;
  await (await follow(term, "later")).focus();
  expect((await term.screen({ history: true })).join("\r\n")).toBe(lines(3000) + lines(1000));
  expect((await rig.run([URXVTC, "--attach"])).stderr).toBe("urxvt: no terminal is detached\n");
  expect((await rig.run([URXVTC, "--attach", "7"])).stderr).toContain("there is no terminal 7");
});

describe("the end", () => {
  const script = (name: string) => ({ script: `echo $$ >${name}; exec sleep 600` });

  test("of a program or of a window ends the other, also after a crash", async () => {
    const { rig, open, kill, client, snapshots } = await keepRig({ windowManager: "openbox" });
    for (const name of ["one", "two"]) await open(name, script(name));
    await kill();
    expect(snapshots().map((path) => statSync(path).mode & 0o777)).toEqual([0o600, 0o600]);
    process.kill(Number(rig.read("one")));
    await expect.poll(() => client("--list")).toMatch(/^2 .* two\n$/);
    await rig.output(["wmctrl", "-c", "two"]);
    await expect.poll(() => isRunning(Number(rig.read("two")))).toBe(false);
    await expect.poll(snapshots).toEqual([]);
  });

  test.each(["urxvtc -k", "SIGTERM"])("by %s leaves no process and no socket", async (how) => {
    const { rig, open, kill, keeper, windowProcess } = await keepRig();
    await rig.open({ command: ["/usr/bin/urxvtc"], ...script("shell") });
    await kill();
    await open("other");
    const pids = [Number(rig.read("shell")), windowProcess(), keeper.pid];
    if (how === "SIGTERM") await keeper.stop("SIGTERM");
    else await rig.output(["/usr/bin/urxvtc", "-k"]);
    await expect.poll(() => pids.filter(isRunning)).toEqual([]);
    expect(existsSync(rig.path("socket"))).toBe(false);
  });
});

test("urxvtcd --keep starts such a daemon", async () => {
  const { rig } = await socketRig();
  onTestFinished(async () => void (await rig.run([URXVTC, "-k"])));
  await rig.open({ command: [executable("urxvtcd"), "--keep"] });
  expect(await rig.output([URXVTC, "--list"])).toMatch(/^1 .* sh\n$/);
});
