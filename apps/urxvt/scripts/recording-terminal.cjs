// Runs like bin/urxvt, and at its end saves the functions that V8 has compiled by then.
const { writeFileSync } = require("node:fs");

const boot = `${__dirname}/../dist/boot.cjs`;
const { compile, run, shippedCache } = require(boot);

const script = compile("terminal");
process.on("exit", () => writeFileSync(shippedCache("terminal"), script.createCachedData()));
run("terminal", script).runTerminal();
