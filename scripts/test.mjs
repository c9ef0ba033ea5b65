// npm test [-- VITEST ARGUMENTS]
import { prepareCheckout } from "./lib/checkout.mjs";
import { run } from "./lib/shell.mjs";
import { PACKAGES } from "./lib/system-packages.mjs";

prepareCheckout({ required: Object.values(PACKAGES).flat() });
run(["vitest", "run", "--reporter=default", "--reporter=./scripts/lib/summary-reporter.mjs", ...process.argv.slice(2)]);
