import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect } from "vitest";

/** Runs the code in `OSC 777;probe;FILE` as one of its hooks, and writes the result next to that file. */
const PROBE = `
  import { readFileSync, writeFileSync } from "node:fs";
  export default (self) => ({
    on_osc_seq_perl(payload) {
      const file = payload.slice("probe;".length);
      writeFileSync(file + ".json", JSON.stringify({ result: self.evaluate(readFileSync(file, "utf8"), "probe") }));
    },
  });`;

/** A real window whose extension API the test calls through `run`, with `self` and the constants in scope. */
export async function openProbe(options = {}, rigOptions = {}) {
  const rig = await testRig(rigOptions);
  rig.write(".urxvt/ext/probe.js", PROBE);
  const term = await rig.open({ ...options, flags: ["--perl-ext-common", "probe", ...(options.flags ?? [])] });
  let runs = 0;
  const run = async (code: string) => {
    const name = `code-${++runs}`;
    rig.write(name, code);
    await term.feed(`\x1b]777;probe;${rig.path(name)}\x07`);
    await expect.poll(() => rig.read(`${name}.json`) || term.stderr).toMatch(/^\{/);
    return JSON.parse(rig.read(`${name}.json`)).result;
  };
  /** Collects a hook's calls; the result reads them. */
  const record = async (hook: string) => {
    await run(`self.${hook}_calls = []; self.on({ ${hook}: (...args) => void self.${hook}_calls.push(args) }); 0`);
    return () => run(`self.${hook}_calls`);
  };
  return { rig, term, run, record };
}
