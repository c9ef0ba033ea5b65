// The install script of the packed app. It ties the executables to this Node. node-pty comes compiled, and is compiled
// again where that does not load.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { headersEnvironment } from "./node-headers.mjs";
import { recordNode } from "./node-path.mjs";

const cwd = fileURLToPath(new URL("../node_modules/node-pty", import.meta.url));
/** @type {(command: string, args: string[], options?: import("node:child_process").SpawnSyncOptions) => boolean} */
const succeeds = (command, args, options) => spawnSync(command, args, { cwd, ...options }).status === 0;

recordNode(fileURLToPath(new URL("..", import.meta.url)));
if (!succeeds(process.execPath, ["--eval", 'require("./build/Release/pty.node")'])) {
  /** @type {Record<string, string>} */
  const tools = { "g++": process.env.CXX ?? "g++", make: "make", python3: process.env.PYTHON ?? "python3" };
  const missing = Object.keys(tools).filter((name) => !succeeds("/bin/sh", ["-c", `${tools[name]} --version`]));
  if (missing.length > 0) {
    const names = missing.join(" ");
    console.error(`urxvt-ts must compile node-pty for this system, and needs: ${names}`);
    console.error(`On Debian or Ubuntu, run "sudo apt-get install ${names}", then install urxvt-ts again.`);
    process.exit(1);
  }
  const env = { ...headersEnvironment(), ...process.env };
  if (!succeeds("node-gyp", ["rebuild"], { env, stdio: "inherit" })) process.exit(1);
}
