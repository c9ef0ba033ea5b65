import { randomBytes } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { hostname, tmpdir } from "node:os";
import { executable, Program, type TerminalWindow, until } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, onTestFinished, test } from "vitest";

async function expectWorking(term: TerminalWindow, ink = "ff0000") {
  await term.feed("\x1b[91m█");
  await expect.poll(() => term.colors([0, 0])).toEqual([ink]);
  await term.rig.key("a");
  await expect.poll(() => term.sent()).toBe("a");
  expect(term.stderr).toBe("");
}

test.each([
  ["of depth 16", { depth: 16 }],
  ["without RENDER", { serverArgs: ["-extension", "RENDER"] }],
  ["of depth 16 without RENDER", { depth: 16, serverArgs: ["-extension", "RENDER"] }],
  ["without SHM", { serverArgs: ["-extension", "MIT-SHM"] }],
])("a server %s", async (_, options) => {
  await expectWorking(await (await testRig(options)).open());
});

test("a server with a colormap of 256 cells", async () => {
  const rig = await testRig({ depth: 8 });
  const term = await rig.open({ flags: ["-geometry", "4x1+0+0"] });
  await term.feed("\x1b[91m█");
  const pixel = async () => {
    await rig.output(["xwd", "-id", `${term.id}`, "-out", "window.xwd"]);
    return rig.output(["convert", "window.xwd", "-depth", "8", "-format", "%[hex:p{3,3}] %[hex:p{30,3}]", "info:"]);
  };
  await expect.poll(pixel).toBe("FF0000 FFFFFF");
});

test("a second screen, with its own resources", async () => {
  const rig = await testRig({ screens: ["800x600", "640x480"] });
  const display = `${rig.display}.1`;
  await rig.output(["xrdb", "-nocpp", "-screen", "-display", display], { input: "URxvt.background: #123456\n" });
  const term = await rig.open({ flags: ["-display", display, "-geometry", "20x5-0-0"], focus: false });
  const { x, y, width, height } = await term.box();
  expect([x + width, y + height]).toEqual([640, 480]);
  await expect.poll(() => term.colors([2, 2])).toEqual(["123456"]);
  const missing = await rig.run([executable(), "-display", `${rig.display}.2`]);
  expect(missing.stderr).toBe(`urxvt: cannot open display ${rig.display}.2: the server has no screen 2\n`);
});

/** An Xauthority file with one cookie for every display of a host. */
function authority(host: string, cookie: string) {
  const field = (text: string) => Buffer.concat([Buffer.of(0, text.length), Buffer.from(text)]);
  return Buffer.concat([Buffer.of(1, 0), ...[host, "", "MIT-MAGIC-COOKIE-1", cookie].map(field)]);
}

test.each([
  ["its socket", ""],
  ["TCP on loopback", "127.0.0.1"],
])("a server that wants a cookie, through %s", async (_, host) => {
  const home = mkdtempSync(`${tmpdir()}/authority-`);
  const cookie = randomBytes(8).toString("hex");
  writeFileSync(`${home}/server`, authority(hostname(), cookie));
  writeFileSync(`${home}/wrong`, authority(hostname(), "fedcba9876543210"));
  writeFileSync(
    `${home}/.Xauthority`,
    Buffer.concat([authority("elsewhere", "fedcba9876543210"), authority(hostname(), cookie)]),
  );
  const listen = host ? "-listen" : "-nolisten";
  const server = new Program(
    ["Xvfb", "-displayfd", "1", "-noreset", "-nopn", listen, "inet", "-auth", `${home}/server`],
    {},
  );
  onTestFinished(async () => {
    await server.stop("SIGTERM");
    rmSync(home, { recursive: true });
  });
  const DISPLAY = `${host}:${await until("Xvfb", () => server.stdout.endsWith("\n") && server.stdout.trim())}`;
  const run = (more) =>
    new Program([executable(), "-T", "mine", "-e", "sh", "-c", "xprop -id $WINDOWID WM_NAME >seen"], {
      env: { PATH: process.env.PATH, HOME: home, DISPLAY, ...more },
      cwd: home,
    }).outcome();

  expect(await run({})).toMatchObject({ status: 0, stderr: "" });
  expect(readFileSync(`${home}/seen`, "utf8")).toBe('WM_NAME(STRING) = "mine"\n');
  const refusal = `urxvt: cannot open display ${DISPLAY}: Invalid MIT-MAGIC-COOKIE-1 key\n`;
  expect(await run({ XAUTHORITY: `${home}/wrong` })).toMatchObject({ status: 1, stderr: refusal });
});
