// npm run bench [-- OPTIONS]; --help lists them.
import { prepareCheckout } from "./lib/checkout.mjs";
import { PACKAGES } from "./lib/system-packages.mjs";
import { runTool } from "./lib/tool.mjs";

prepareCheckout({ required: [...PACKAGES.compiler, ...PACKAGES.terminal, ...PACKAGES.rig] });
await runTool("bench", process.argv.slice(2));
