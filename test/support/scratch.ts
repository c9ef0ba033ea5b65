import { execFile, execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll } from "vitest";
import { ROOT } from "../../scripts/lib/shell.mjs";

/** Installing compiles node-pty and builds every package. */
export const SLOW = 900_000;

/** The user's environment, which says how npm reaches its registry, without the traces of this test run. */
export const USER_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(VITEST|INIT_CWD|NODE_ENV)/.test(name))),
  PATH: process.env.PATH.replace(/[^:]*node_modules\/\.bin:/g, ""),
  npm_config_prefer_offline: "true",
};

/** A folder that lasts as long as the test file. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "urxvt-install-"));
  afterAll(() => {
    execFileSync("chmod", ["-R", "u+w", folder]);
    rmSync(folder, { recursive: true });
  }, SLOW);
  return folder;
}

/** The output of a command that must succeed. */
export async function run([command, ...args]: string[], cwd = ROOT, env = {}): Promise<string> {
  const options = { cwd, env: { ...USER_ENV, ...env }, maxBuffer: 1 << 26 };
  try {
    return (await promisify(execFile)(command, args, options)).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** Makes `folder` a repository whose one commit is the working tree. */
export async function commitWorkingTree(folder: string): Promise<void> {
  const files = await run(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of files.split("\0").filter((each) => each && existsSync(join(ROOT, each)))) {
    cpSync(join(ROOT, file), join(folder, file));
  }
  await run(["git", "init", "--initial-branch=main"], folder);
  await run(["git", "add", "--all"], folder);
  const identity = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgSign=false"];
  await run(["git", ...identity, "commit", "--quiet", "--message=Snapshot"], folder);
}
