import { readFileSync } from "node:fs";
import { join } from "node:path";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { beforeAll, describe, expect, test } from "vitest";
import { commitWorkingTree, run, SLOW, scratchFolder } from "../support/scratch.ts";

const clone = scratchFolder();
const inClone = (...argv: string[]) => run(argv, clone, { DISPLAY: "" });
const changed = async (...filter: string[]) =>
  (await inClone("git", "status", "--porcelain", ...filter)).trimEnd().split("\n");

beforeAll(() => commitWorkingTree(clone), SLOW);

test("npm start with no display installs, builds, and prints the path of a picture", { timeout: SLOW }, async () => {
  const path = (await inClone("npm", "start")).trimEnd().split("\n").at(-1);
  expect(readFileSync(path).toString("latin1", 1, 4)).toBe("PNG");
  expect(await changed()).toEqual([""]);
});

test("the demo gives its picture also when a command is named", { timeout: SLOW }, async () => {
  expect(await inClone("npm", "start", "--", "-e", "true")).toMatch(/\.png\n$/);
});

describe("npm run new-extension", { timeout: SLOW }, () => {
  beforeAll(() => inClone("npm", "run", "new-extension", "sample"), SLOW);

  test("makes the package and a changeset, and changes only the lockfile", async () => {
    expect(await changed()).toEqual([" M package-lock.json", "?? .changeset/add-sample.md", "?? packages/ext-sample/"]);
  });

  test("passes the checks of CI", async () => {
    await inClone("npm", "ci", "--dry-run");
    await inClone("npx", "biome", "check", "--error-on-warnings", "packages/ext-sample");
    await inClone("npm", "run", "typecheck");
    const affected = ["packages/ext-sample", "test/boundaries", "test/packages", "test/generated"];
    expect(await inClone("npm", "test", "--", ...affected)).toMatch(/\n\d+ passed, 0 failed\n$/);
  });

  test("loads with -pe", async () => {
    const rig = await testRig();
    const command = [join(clone, "apps/urxvt/bin/urxvt")];
    const term = await rig.open({ command, flags: ["-pe", "sample"], env: { URXVT_PERL_VERBOSITY: "3" } });
    await term.sync();
    expect(term.stderr).toMatch(/ext-sample/);
  });

  test("changeset version then bumps that extension alone", async () => {
    await inClone("sh", "-c", "find .changeset -name '*.md' ! -name add-sample.md -delete && git add --all");
    await inClone("npx", "changeset", "version");
    const bumped = await inClone("git", "diff", "--name-only", "--", "*package.json");
    expect(bumped).toBe("packages/ext-sample/package.json\n");
    expect(JSON.parse(readFileSync(join(clone, bumped.trim()), "utf8")).version).toBe("0.1.0");
  });
});
