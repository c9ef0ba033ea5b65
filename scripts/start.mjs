// npm start [-- FLAGS]: opens the terminal, or with no display saves a picture of it.
import { join } from "node:path";
import { prepareCheckout } from "./lib/checkout.mjs";
import { ROOT, run } from "./lib/shell.mjs";
import { PACKAGES } from "./lib/system-packages.mjs";
import { runTool } from "./lib/tool.mjs";

const args = process.argv.slice(2);
const NEEDS_NO_DEMO = /^--?(d|display|h|help|version|check-config)$/;

if (process.env.DISPLAY || args.some((arg) => NEEDS_NO_DEMO.test(arg))) {
  prepareCheckout({ recommended: PACKAGES.terminal });
  // npm's own variables would mislead an npm, or nvm, run in the terminal's shell.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("npm_")));
  run([join(ROOT, "apps/urxvt/bin/urxvt"), ...args], { cwd: process.env.INIT_CWD, env });
} else {
  prepareCheckout({ required: [...PACKAGES.terminal, ...PACKAGES.rig] });
  await runTool("demo", args);
}
