import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** @param {string} path */
export function readJson(path) {
  return JSON.parse(readFileSync(path, "utf8"));
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}

/**
 * Runs a command in the checkout, and exits if it fails. Gives its output if that is piped.
 * @param {string[]} argv
 * @param {import("node:child_process").SpawnSyncOptions} options
 */
export function run([command, ...args], options = {}) {
  const { status, error, stdout } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: "inherit",
    maxBuffer: Number.POSITIVE_INFINITY,
    ...options,
    encoding: "utf8",
  });
  if (error) fail(`cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
  return stdout;
}

/**
 * @param {string[]} argv
 * @param {import("node:child_process").SpawnSyncOptions} options
 */
export function output(argv, options = {}) {
  return run(argv, { stdio: ["ignore", "pipe", "inherit"], ...options });
}
