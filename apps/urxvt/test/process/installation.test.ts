import { chmodSync, cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { executable, type Rig } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

const PROGRAMS = ["urxvt", "urxvtd", "urxvtc", "urxvtcd", "urxvt-ext"];

/** A copy of the app in a folder with a space in its name, beside only these libraries. */
function install(rig: Rig, libraries = ["koffi", "node-pty"]): string {
  const app = rig.path("the app");
  for (const folder of ["bin", "dist"]) {
    cpSync(resolve(executable(), "../..", folder), `${app}/${folder}`, { recursive: true });
  }
  mkdirSync(`${app}/node_modules`);
  const modules = dirname(dirname(createRequire(import.meta.url).resolve("koffi")));
  for (const name of libraries) symlinkSync(`${modules}/${name}`, `${app}/node_modules/${name}`);
  rig.write("the app/bin/node-path", `${process.execPath}\n`);
  return `${app}/bin/urxvt`;
}

/** A PATH whose only program is this script, as `node`. */
function pathWithNode(rig: Rig, script: string): string {
  chmodSync(rig.write("shims/node", `#!/bin/sh\n${script}`), 0o755);
  return rig.path("shims");
}

test.each([
  [["koffi"], /^urxvt: node-pty's native part is missing: install a compiler .*\n$/],
  [["node-pty"], /^urxvt: koffi's native part is missing: .*\n$/],
])("an installation with only %j says what to install", async (libraries, message) => {
  const rig = await testRig();
  const outcome = await rig.run([install(rig, libraries), "--perl-ext-common", "", "-e", "true"]);
  expect(outcome).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});

test("each executable runs the Node that installed it, through a link and whatever PATH has", async () => {
  const rig = await testRig();
  const bin = dirname(install(rig));
  const path = `PATH=${pathWithNode(rig, "echo shim")}`;
  for (const name of PROGRAMS) {
    symlinkSync(`${bin}/${name}`, rig.path(name));
    expect(await rig.output(["env", path, rig.path(name), "--version"])).toMatch(/^urxvt-ts /);
  }
});

test("when that Node is gone it takes the one on PATH, or says that there is none", async () => {
  const rig = await testRig();
  const command = [install(rig), "--version"];
  rig.write("the app/bin/node-path", "/gone/node\n");
  const PATH = pathWithNode(rig, `exec ${process.execPath} "$@"`);
  expect(await rig.output(["env", `PATH=${PATH}`, ...command])).toMatch(/^urxvt-ts /);
  expect(await rig.run(["env", "PATH=/nowhere", "/bin/sh", ...command])).toMatchObject({
    status: 1,
    stderr: "urxvt: needs Node 20.19 or later: /gone/node is gone, and there is no node on PATH\n",
  });
});

test.each([
  ["version", "v18.19.0", /^urxvt: needs Node 20\.19.* and \S+ is v18\.19\.0\n$/],
  ["arch", "ppc64", /^urxvt: linux on ppc64 is not supported; .*\n$/],
])("a Node whose %s is %s is refused in one line", async (property, value, message) => {
  const rig = await testRig();
  const disguise = rig.write("disguise.cjs", `Object.defineProperty(process, "${property}", { value: "${value}" })`);
  const outcome = await rig.run([process.execPath, "--require", disguise, install(rig)]);
  expect(outcome).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});

test("an installation whose code cache is for another Node makes one for the user, and starts from it", async () => {
  const rig = await testRig();
  const options = { command: [install(rig), "--perl-ext-common", ""] };
  const shipped = readdirSync(rig.path("the app/dist")).find((file) => /^terminal-.*\.cache$/.test(file));
  rig.write(`the app/dist/${shipped}`, "made by another version");
  mkdirSync(rig.path(".cache/urxvt-ts"), { recursive: true });
  await rig.open(options);
  await expect
    .poll(() => readdirSync(rig.path(".cache/urxvt-ts")))
    .toEqual([expect.stringMatching(/^terminal-.*\.cache$/)]);
  const second = await rig.open(options);
  await second.feed("cached");
  expect([await second.text(), second.stderr]).toEqual(["cached", ""]);
});
