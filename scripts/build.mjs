// npm run build [-- TURBO OPTIONS]
import { join } from "node:path";
import { ROOT, run } from "./lib/shell.mjs";
import { recordNode } from "./packaging/node-path.mjs";

// The extensions are one task: turbo starts npm for each task, which takes far longer than bundling an extension.
const tasks = ["build", "--filter=!./packages/ext-*", "//#extensions", "//#types", "//#manuals"];
const quiet = ["--output-logs=errors-only", "--no-update-notifier"];
const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1" };
run(["turbo", "run", ...tasks, ...quiet, ...process.argv.slice(2)], { env });
// Not in a task, since turbo would bring back another machine's from its cache.
recordNode(join(ROOT, "apps/urxvt"));
