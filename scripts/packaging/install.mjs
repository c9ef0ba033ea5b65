// The install script of the packed app. node-pty comes compiled; this compiles it again where that does not load.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { headersEnvironment } from "./node-headers.mjs";

const cwd = fileURLToPath(new URL("../node_modules/node-pty", import.meta.url));
const succeeds = (command, args, options) => spawnSync(command, args, { cwd, ...options }).status === 0;

if (!succeeds(process.execPath, ["--eval", 'require("./build/Release/pty.node")'])) {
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
