import { existsSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { executable, type Rig } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, onTestFinished, test, vi } from "vitest";

vi.setConfig({ testTimeout: 180_000 });

const OFFLINE = { npm_config_offline: "true" };

const attempt = (rig: Rig, args: string[], env = OFFLINE) => rig.run([executable("urxvt-ext"), ...args], { env });
const ext = (rig: Rig, ...args: string[]) => rig.output([executable("urxvt-ext"), ...args], { env: OFFLINE });

/** A package whose extension puts `title` in the window's title. */
function writePackage(rig: Rig, title: string, fields = {}): string {
  const manifest = { name: "urxvt-ext-sign", version: "1.2.3", urxvt: { api: 1, main: "main.ts" }, ...fields };
  rig.write("source/package.json", JSON.stringify(manifest));
  rig.write("source/main.ts", `export default (self) => ({ on_start: () => self.title("${title}") });`);
  return rig.path("source");
}

async function pack(rig: Rig, title: string, fields = {}): Promise<string> {
  return rig.path((await rig.output(["npm", "pack", "--silent", writePackage(rig, title, fields)])).trim());
}

async function titleWithSign(rig: Rig): Promise<string> {
  return (await rig.open({ flags: ["-pe", "sign"] })).property("WM_NAME");
}

test("list shows version, origin, state and purpose, going by the server's resources", async () => {
  const rig = await testRig();
  await rig.xrdb("URxvt.perl-ext-common: default,-readline,mine,absent");
  rig.write(".urxvt/ext/mine.ts", "//:META:DESCRIPTION:Does \x1b[31mmy thing\n");
  const listed = await ext(rig, "list");
  expect(listed).toMatch(/^selection +\d+\.\d+\.\d+ +bundled +yes +\w/m);
  expect(listed).toMatch(/^readline +\S+ +bundled +no /m);
  expect(listed).toMatch(/^mine +- +file +yes +Does {2}\[31mmy thing$/m);
  expect(listed).toMatch(/^extension absent: it was not found/m);
});

test("info shows actions and resources, and a line that keeps the user's own list", async () => {
  const rig = await testRig();
  rig.write(".Xresources", "URxvt.perl-ext-common: default, tabbed, -matcher\n");
  const { stdout } = await attempt(rig, ["info", "matcher"], { DISPLAY: undefined });
  expect(stdout).toMatch(/^ {2}matcher:select /m);
  expect(stdout).not.toContain("![");
  expect(stdout).toMatch(/^ {2}URxvt\.matcher\.pattern\.N +-matcher-pattern-N /m);
  expect(stdout).toMatch(/ {2}URxvt\.perl-ext-common: default,tabbed,matcher\n$/);
});

test("a tarball is added, updated and removed, and the user's resources are left alone", async () => {
  const rig = await testRig();
  const resources = "URxvt.perl-ext: matcher\n";
  rig.write(".Xresources", resources);
  expect(await ext(rig, "add", await pack(rig, "first"))).toContain("URxvt.perl-ext: matcher,sign");
  expect(await titleWithSign(rig)).toBe('"first"');

  const update = await pack(rig, "second");
  await ext(rig, "add", update);
  rmSync(update);
  expect(await titleWithSign(rig)).toBe('"second"');
  expect(await ext(rig, "list")).toMatch(/^sign +1\.2\.3 +user +no$/m);

  expect(await ext(rig, "remove", "sign")).toBe("Removed sign.\n");
  expect(await ext(rig, "list")).not.toMatch(/^sign /m);
  expect(rig.read(".Xresources")).toBe(resources);
});

test("a folder is linked, and survives its removal", async () => {
  const rig = await testRig();
  await ext(rig, "add", writePackage(rig, "before"));
  writePackage(rig, "edited");
  expect(await titleWithSign(rig)).toBe('"edited"');
  await ext(rig, "remove", "sign");
  expect(existsSync(rig.path("source/main.ts"))).toBe(true);
});

test("a git URL is added", async () => {
  const rig = await testRig();
  const cwd = writePackage(rig, "from git");
  const commit = "git init -q && git add . && git -c user.name=test -c user.email=test@localhost commit -qm Add";
  await rig.output(["sh", "-c", commit], { cwd });
  await ext(rig, "add", `git+file://${cwd}`);
  expect(await titleWithSign(rig)).toBe('"from git"');
});

test("a name is looked up in the user's registry", async () => {
  const rig = await testRig();
  const tarball = readFileSync(await pack(rig, "by name"));
  const registry = createServer(({ url, headers }, response) => {
    const release = { name: "urxvt-ext-sign", version: "1.2.3", dist: { tarball: `http://${headers.host}/sign.tgz` } };
    const document = { name: release.name, "dist-tags": { latest: "1.2.3" }, versions: { "1.2.3": release } };
    if (url === "/sign.tgz") response.end(tarball);
    else if (url === "/urxvt-ext-sign") response.end(JSON.stringify(document));
    else response.writeHead(404).end("{}");
  });
  await new Promise((listening) => registry.listen(0, "127.0.0.1", listening));
  onTestFinished(() => void registry.close());
  const env = { npm_config_registry: `http://127.0.0.1:${registry.address().port}` };

  expect((await attempt(rig, ["add", "sign"], env)).stdout).toContain("Added sign 1.2.3.");
  expect(await titleWithSign(rig)).toBe('"by name"');
  const { status, stderr } = await attempt(rig, ["add", "nothing"], env);
  expect(status).toBe(1);
  expect(stderr).toMatch(/urxvt-ext: npm could not install urxvt-ext-nothing;.*\n$/);
});

test.each([
  [{ name: "left-pad" }, 'the package "left-pad" is not named urxvt-ext-NAME'],
  [{ urxvt: undefined }, 'it has no "urxvt" field'],
  [{ urxvt: { api: 99, main: "main.ts" } }, "version 99 of the extension API"],
])("a package with %j is refused, and the one added before stays", async (fields, message) => {
  const rig = await testRig();
  await ext(rig, "add", await pack(rig, "good"));
  const { status, stderr } = await attempt(rig, ["add", await pack(rig, "bad", fields)]);
  expect(status).toBe(1);
  expect(stderr).toContain(message);
  expect(await titleWithSign(rig)).toBe('"good"');
});

test("new makes a package that loads as it is", async () => {
  const rig = await testRig();
  await ext(rig, "new", "my-thing");
  await ext(rig, "add", "./urxvt-ext-my-thing");
  const { status, stdout } = await rig.run([executable(), "-my-thing-greeting", "Hi", "--check-config"]);
  expect(status, stdout).toBe(0);
  expect((await attempt(rig, ["new", "my-thing"])).stderr).toBe("urxvt-ext: urxvt-ext-my-thing exists already\n");
});

test("each mistake gets one line", async () => {
  const rig = await testRig();
  rig.write("loose.ts", "");
  const mistakes = {
    frobnicate: 'unknown command "frobnicate"',
    "add --force x": 'unknown command "add --force"',
    info: "info needs an argument",
    "info nothing": 'no extension "nothing" is installed',
    "list extra": 'unexpected argument "extra"',
    "add ./missing.tgz": "there is no file or folder ./missing.tgz",
    "add loose.ts": "a single file needs only copying",
    "remove selection": "add -selection to perl-ext-common",
    "new ../up": "cannot be an extension's name",
  };
  for (const [line, message] of Object.entries(mistakes)) {
    const { status, stderr } = await attempt(rig, line.split(" "));
    expect([status, stderr.split("\n")]).toEqual([1, [expect.stringContaining(message), ""]]);
  }
});
