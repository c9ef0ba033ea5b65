import { existsSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { expect, test } from "vitest";
import { ROOT } from "../scripts/lib/shell.mjs";
import { workspaces } from "../scripts/lib/workspaces.mjs";
import { read } from "./support/sources.ts";

const published = workspaces().filter(({ manifest }) => !manifest.private);
const root = JSON.parse(read("package.json"));
const lockfile = JSON.parse(read("package-lock.json"));

test.each(published)("$folder is fit to publish", async ({ folder, manifest }) => {
  const { messages, pkg } = await publint({ pkgDir: join(ROOT, folder), level: "warning", pack: false });
  expect(messages.map((message) => formatMessage(message, pkg, { color: false }))).toEqual([]);
  expect(manifest).toMatchObject({
    description: expect.any(String),
    license: "MIT",
    engines: root.engines,
    files: expect.arrayContaining([manifest.urxvt?.members ? "README.md" : "dist"]),
  });
});

test.each(published.filter(({ manifest }) => manifest.urxvt))(
  "$folder has the name, README and tests of an extension",
  ({ folder, manifest }) => {
    expect(manifest.name).toBe(folder.replace("packages/", "@urxvt-ts/"));
    expect(["README.md", "test"].filter((part) => !existsSync(join(ROOT, folder, part)))).toEqual([]);
  },
);

test("an install from git offers the app's executables", () => {
  expect(Object.keys(root.bin).sort()).toEqual(Object.keys(JSON.parse(read("apps/urxvt/package.json")).bin).sort());
});

test("the lockfile names no registry host and no path outside the repository", () => {
  const folders = workspaces().map(({ folder }) => folder);
  const located = Object.entries(lockfile.packages).filter(([, { resolved }]) => resolved);
  expect(located.map(([, { resolved }]) => resolved).sort()).toEqual(folders.sort());
  expect(Object.keys(lockfile.packages).filter((path) => /^(\.\.|\/)/.test(path))).toEqual([]);
});
