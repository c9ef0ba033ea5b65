import { basename, join } from "node:path";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";
import { workspaces } from "../../scripts/lib/workspaces.mjs";
import { expectEveryExtensionToRun, expectWorkingTerminal, extensionsIn } from "../support/installed.ts";
import { commitWorkingTree, run, SLOW, scratchFolder } from "../support/scratch.ts";

const scratch = scratchFolder();

test("a global install from git gives a working terminal with every extension", { timeout: SLOW }, async () => {
  const [repository, prefix] = [join(scratch, "repository"), join(scratch, "prefix")];
  await commitWorkingTree(repository);
  await run(["npm", "install", "--global", "--prefix", prefix, `git+file://${repository}`], scratch);
  await run(["rm", "-rf", repository]);

  const rig = await testRig();
  const all = workspaces().flatMap(({ folder, manifest }) => (manifest.urxvt ? basename(folder).slice(4) : []));
  expect(await extensionsIn(rig, prefix)).toEqual(all.sort());
  await expectWorkingTerminal(rig, { command: [`${prefix}/bin/urxvt`] });
  await expectEveryExtensionToRun(rig, prefix);
});
