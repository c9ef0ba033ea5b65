// npm run fuzz [-- --minutes N --seed N FILTER...]: shares the time among the *.fuzz.test.ts files.
import { spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { relative } from "node:path";
import { parseArgs } from "node:util";
import { prepareCheckout } from "./lib/checkout.mjs";
import { fail, output, ROOT } from "./lib/shell.mjs";
import { PACKAGES } from "./lib/system-packages.mjs";

const USAGE = "usage: npm run fuzz -- [--minutes N] [--seed N] [PART OF A FILE NAME...]";

function readArguments() {
  try {
    const { values, positionals } = parseArgs({
      options: {
        minutes: { type: "string", default: "20" },
        seed: { type: "string", default: `${randomInt(2 ** 31)}` },
      },
      allowPositionals: true,
    });
    const minutes = Number(values.minutes);
    if (!(minutes > 0) || !/^\d+$/.test(values.seed)) fail(USAGE);
    return { minutes, seed: values.seed, filters: positionals };
  } catch (error) {
    return fail(`${error instanceof Error ? error.message : error}\n${USAGE}`);
  }
}

const { minutes, seed, filters } = readArguments();
prepareCheckout({ required: Object.values(PACKAGES).flat() });

/** @type {{ file: string }[]} */
const listed = JSON.parse(output(["vitest", "list", ".fuzz.test.ts", "--json"]));
const tests = listed
  .map(({ file }) => relative(ROOT, file))
  .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)));
if (tests.length === 0) fail(`no fuzz test matches ${filters.join(" ")}`);

const files = [...new Set(tests)].sort();
const seconds = Math.ceil((minutes * 60) / tests.length);
console.log(`Seed ${seed}: ${tests.length} tests in ${files.length} files, ${seconds} s each`);

const env = { ...process.env, FUZZ_SEED: seed, FUZZ_SECONDS: `${seconds}` };
const timeout = `--testTimeout=${(seconds + 120) * 1000}`;
const failed = files.filter(
  (file) => spawnSync("vitest", ["run", timeout, file], { env, stdio: "inherit" }).status !== 0,
);

for (const file of failed)
  console.log(`Repeat with: FUZZ_SEED=${seed} FUZZ_SECONDS=${seconds} npx vitest run ${timeout} ${file}`);
console.log(`${files.length - failed.length} passed, ${failed.length} failed`);
process.exitCode = failed.length > 0 ? 1 : 0;
