import { mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { until } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { beforeAll, describe, expect, test } from "vitest";
import { expectEveryExtensionToRun, expectWorkingTerminal, extensionsIn } from "../support/installed.ts";
import { brokenLinks } from "../support/links.ts";
import { run, SLOW, scratchFolder } from "../support/scratch.ts";
import { read } from "../support/sources.ts";
import { followTutorial } from "../support/tutorial.ts";

const DEFAULTS = ["confirm-paste", "option-popup", "readline", "searchable-scrollback", "selection", "selection-popup"];

const scratch = scratchFolder();
const prefix = join(scratch, "prefix");

function tarball(name: string): string {
  const file = readdirSync(`${scratch}/dist`).find((each) => each.replace(/-\d[\d.]*tgz$/, "") === name);
  return join(scratch, "dist", file);
}

async function copyOfPrefix(name: string): Promise<string> {
  await run(["cp", "-a", prefix, join(scratch, name)]);
  return join(scratch, name);
}

/** A folder for PATH that holds `node` and the named programs, and nothing else. */
async function pathWith(folder: string, node: string, programs: string[]): Promise<string> {
  mkdirSync(folder);
  symlinkSync(node, join(folder, "node"));
  for (const name of programs) symlinkSync((await run(["sh", "-c", `command -v ${name}`])).trim(), join(folder, name));
  return folder;
}

beforeAll(async () => {
  await run(["npm", "run", "pack", "--", `${scratch}/dist`]);
  const PATH = await pathWith(`${scratch}/no-compiler-bin`, process.execPath, ["npm", "sh"]);
  await run(["npm", "install", "--global", "--prefix", prefix, tarball("urxvt-ts")], scratch, { PATH });
}, SLOW);

test("the app's tarball needs no compiler, and gives a working terminal with the default extensions and no others", async () => {
  const rig = await testRig();
  expect(readdirSync(`${prefix}/bin`)).toEqual(["urxvt", "urxvt-ext", "urxvtc", "urxvtcd", "urxvtd"]);
  expect(await extensionsIn(rig, prefix)).toEqual(DEFAULTS);
  await expectWorkingTerminal(rig, { command: [`${prefix}/bin/urxvt`] });

  expect(readFileSync(`${prefix}/lib/node_modules/urxvt-ts/bin/node-path`, "utf8")).toBe(`${process.execPath}\n`);
  expect(await run(["tar", "tf", tarball("urxvt-ts")])).not.toMatch(/bin\/node-path$/m);
});

test("the command that it prints for a missing extension works with no registry", { timeout: SLOW }, async () => {
  const rig = await testRig();
  const options = { command: [`${prefix}/bin/urxvt`], flags: ["-pe", "tabbed"] };
  const without = await rig.open(options);
  await expect.poll(() => without.stderr).toContain("run: urxvt-ext add tabbed\n");
  const env = { PATH: `${prefix}/bin:${process.env.PATH}`, npm_config_offline: "true" };
  expect(await rig.output(["sh", "-c", "urxvt-ext add tabbed"], { env })).toContain("Added tabbed");
  const tabs = await rig.open(options);
  await tabs.feed("in a tab");
  expect([await tabs.text(), tabs.stderr]).toEqual(["in a tab", ""]);
});

test("no link in the installed pages is dead", () => {
  const app = `${prefix}/lib/node_modules/urxvt-ts`;
  const isOurs = (file) => file.endsWith(".md") && !/^node_modules\/(?!@urxvt-ts\/)/.test(file);
  const pages = readdirSync(app, { recursive: true }).filter(isOurs);
  expect(pages).toEqual(expect.arrayContaining(["docs/installing.md", "packages/ext-kuake/README.md"]));
  expect(brokenLinks(app, pages)).toEqual([]);
});

test("the documented command installs the menu entry, man pages, completions and systemd unit", async () => {
  const rig = await testRig();
  const [, command] = /^## Menu entry.*?^```sh\n(.*?)^```/ms.exec(read("docs/installing.md"));
  await rig.output(["sh", "-ec", command], { env: { PATH: `${prefix}/bin:${process.env.PATH}` } });
  expect(readdirSync(rig.path(".local/share"), { recursive: true })).toEqual(
    expect.arrayContaining([
      "applications/urxvt-ts.desktop",
      "icons/hicolor/scalable/apps/urxvt-ts.svg",
      "man/man1/urxvt.1",
      "bash-completion/completions/urxvt",
      "zsh/site-functions/_urxvt",
      "systemd/user/urxvtd.service",
    ]),
  );
});

test("its daemon serves its client", async () => {
  const rig = await testRig();
  const daemon = rig.spawn([`${prefix}/bin/urxvtd`]);
  await until("the daemon", () => daemon.stdout.includes("listening"));
  await expectWorkingTerminal(rig, { command: [`${prefix}/bin/urxvtc`] });
});

test("installing ext-kuake's tarball beside it makes -pe kuake work", { timeout: SLOW }, async () => {
  const rig = await testRig({ windowManager: "openbox" });
  const withKuake = await copyOfPrefix("kuake");
  await run(["npm", "install", "--global", "--offline", "--prefix", withKuake, tarball("urxvt-ts-ext-kuake")], scratch);
  expect(await rig.output([`${withKuake}/bin/urxvt-ext`, "list"])).toMatch(/^kuake +\S+ +global +no /m);

  const term = await rig.open({ command: [`${withKuake}/bin/urxvt`], flags: ["-pe", "kuake<F10>"], hidden: true });
  await term.sync();
  await expect.poll(() => term.isViewable()).toBe(false);
  await rig.key("F10");
  await expect.poll(() => term.isViewable()).toBe(true);
  expect(term.stderr).toBe("");

  const { stderr } = await rig.run([`${withKuake}/bin/urxvt-ext`, "remove", "kuake"]);
  await rig.output(["sh", "-c", /run: (.*)/.exec(stderr)[1]], { env: { npm_config_offline: "true" } });
  expect(await extensionsIn(rig, withKuake)).toEqual(DEFAULTS);
});

test("urxvt-ext add installs one of our tarballs for the user alone", { timeout: SLOW }, async () => {
  const rig = await testRig();
  const add = [`${prefix}/bin/urxvt-ext`, "add", tarball("urxvt-ts-ext-matcher")];
  expect(await rig.output(add, { env: { npm_config_offline: "true" } })).toContain("perl-ext-common: default,matcher");
  const term = await rig.open({ command: [`${prefix}/bin/urxvt`], resources: ["matcher.rend.0: bg3"] });
  await term.feed("www.example.org");
  await expect.poll(async () => (await term.colors([0, 0], 15))[0]).toBe("cd0000");
});

test("the tarball of modern brings its members, and the installed terminfo entry is found", {
  timeout: SLOW,
}, async () => {
  const rig = await testRig();
  expect(
    await rig.output([`${prefix}/bin/urxvt-ext`, "add", "modern"], { env: { npm_config_offline: "true" } }),
  ).toContain("default,modern");
  const { members } = JSON.parse(read("packages/ext-modern/package.json")).urxvt;
  expect(await extensionsIn(rig, prefix)).toEqual([...DEFAULTS, ...members, "modern"].sort());
  expect((await rig.run([`${prefix}/bin/urxvt-ext`, "remove", "hints"])).stderr).toContain("came with modern");
  rig.write(".zshrc", "print -l $precmd_functions $(tput Smulx 3) >found");
  const program = rig.spawn([`${prefix}/bin/urxvt`, "-pe", "modern"], { env: { SHELL: "/usr/bin/zsh" } });
  await expect.poll(() => rig.read("found")).toBe("__urxvt_precmd\n\x1b[4:3m\n");
  expect(program.stderr).toBe("");
});

test("every extension runs from its own tarball", { timeout: SLOW }, async () => {
  const rig = await testRig();
  const full = await copyOfPrefix("full");
  const files = readdirSync(`${scratch}/dist`).filter((file) => file.startsWith("urxvt-ts-ext-"));
  await run(["npm", "install", "--global", "--prefix", full, ...files.map((file) => `./dist/${file}`)], scratch);
  expect(await extensionsIn(rig, full)).toHaveLength(files.filter((file) => !file.includes("-ext-kit-")).length);
  await expectEveryExtensionToRun(rig, full);
});

test.each(["20.19.0", "26"])(
  "it runs on Node %s, from a read-only prefix, with no npm",
  { timeout: SLOW },
  async (version) => {
    const rig = await testRig();
    const readOnly = await copyOfPrefix(`read-only-${version}`);
    // The Node that installed it is gone.
    writeFileSync(`${readOnly}/lib/node_modules/urxvt-ts/bin/node-path`, "/gone/node\n");
    await run(["chmod", "-R", "a-w", readOnly]);
    await run(["npm", "install", "--prefix", rig.path("node"), "--no-save", `node@${version}`], scratch);
    const node = realpathSync(rig.path("node/node_modules/node/bin/node"));
    const PATH = await pathWith(rig.path("bin"), node, ["setpriv", "sh", "stty", "tty", "mv", "cat"]);
    // Root would write there all the same.
    const unprivileged = process.getuid() === 0 ? ["setpriv", "--bounding-set=-dac_override"] : [];
    rig.write(
      ".urxvt/ext/typed.ts",
      "export default (self: any) => ({ on_start: () => self.title(process.version) });",
    );

    const command = [...unprivileged, `${readOnly}/bin/urxvt`];
    await expectWorkingTerminal(rig, { command, env: { PATH } });
    const term = await rig.open({ command, env: { PATH }, flags: ["-pe", "typed"] });
    expect(await term.property("WM_NAME")).toBe(`"${(await run([node, "--version"])).trim()}"`);

    const daemon = rig.spawn([...unprivileged, `${readOnly}/bin/urxvtd`], { env: { PATH } });
    await until("the daemon", () => daemon.stdout.includes("listening"));
    await expectWorkingTerminal(rig, { command: [`${readOnly}/bin/urxvtc`], env: { PATH } });
  },
);

describe("where the compiled node-pty does not load", () => {
  async function withForeignBinary(name: string): Promise<string> {
    const app = `${await copyOfPrefix(name)}/lib/node_modules/urxvt-ts`;
    writeFileSync(`${app}/node_modules/node-pty/build/Release/pty.node`, "for another machine");
    return app;
  }

  test("the install compiles it", { timeout: SLOW }, async () => {
    const app = await withForeignBinary("compiled");
    await run(["npm", "run", "install"], app);
    await expectWorkingTerminal(await testRig(), { command: [`${app}/bin/urxvt`] });
  });

  test("the install names the missing compiler", async () => {
    const rig = await testRig();
    const app = await withForeignBinary("no-compiler");
    const PATH = await pathWith(rig.path("bin"), process.execPath, ["setpriv", "make"]);
    const { status, stderr } = await rig.run(["node", `${app}/scripts/install.mjs`], { env: { PATH } });
    expect(status).toBe(1);
    expect(stderr).toContain('"sudo apt-get install g++ python3"');
  });
});

test("the tutorial works word for word", { timeout: SLOW }, async () => {
  await followTutorial(await testRig(), prefix);
});
