import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { Rig, until } from "@urxvt-ts/x-rig";
import { PAGE } from "./page.ts";

const LOOK = ["-fn", "xft:Fira Code:pixelsize=16", "-bg", "#1b1e28", "-fg", "#dfe3ec", "-b", "8"];

console.error("DISPLAY is not set: running a demo in the terminal on a private X server.");
const args = process.argv.slice(2);
if (args.includes("-e"))
  console.error(`The demo has its own command, so it leaves out: ${args.splice(args.indexOf("-e")).join(" ")}`);
const rig = await Rig.start();
try {
  rig.write("page", PAGE);
  const flags = [...LOOK, "-rightToLeft", ...args];
  const term = await rig.open({ flags, script: "cat page; PS1='  $ ' exec sh" });
  await until("the shell's prompt", async () => (await term.text()).endsWith("$"));
  await rig.type("echo $TERM has $(tput colors) colours\n");
  await until("the shell's answer", async () => /has \d+ colours\n +\$$/.test(await term.text()));

  const before = await term.picture();
  await rig.type("exit");
  await until("the last frame", async () => !before.equals(await term.picture()));

  mkdirSync("dist", { recursive: true });
  await term.screenshot("dist/demo.png");
  process.stderr.write(term.stderr);
  console.log(resolve("dist/demo.png"));
} catch (error) {
  console.error((error as Error).message.trimEnd());
  process.exitCode = 1;
} finally {
  await rig.close();
}
