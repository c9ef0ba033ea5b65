import { cpus, release, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { Rig } from "@urxvt-ts/x-rig";
import type { Section } from "./section.ts";
import { first, matcher, paced, recorded } from "./sections/everyday.ts";
import { extensions, floods, frames } from "./sections/floods.ts";
import { keep } from "./sections/keep.ts";
import { busy, latency } from "./sections/latency.ts";
import { parser } from "./sections/parser.ts";
import { pictures } from "./sections/pictures.ts";
import { idle, memory } from "./sections/resources.ts";
import { stalls } from "./sections/stalls.ts";
import { start } from "./sections/start.ts";
import { installedTerminals } from "./terminals.ts";
import { COLS, ROWS } from "./workloads.ts";

const SECTIONS = new Map<string, Section>(
  Object.entries({
    ...{ paced, matcher, first, recorded },
    ...{ floods, extensions, frames, latency, busy, start, memory, idle, stalls, pictures, keep, parser },
  }),
);
const TERMINALS = new Map(installedTerminals().map((terminal) => [terminal.name, terminal]));

const USAGE = `usage: npm run bench -- [--runs N] [--mb N] [--terminals A,B] [SECTION...]

Prints Markdown; progress goes to stderr.
  sections:  ${[...SECTIONS.keys()].join(" ")}
  terminals: ${[...TERMINALS.keys()].join(" ")}`;

function choose<T>(known: Map<string, T>, names: string[]): T[] {
  if (names.length === 0) return [...known.values()];
  return names.map((name) => {
    const chosen = known.get(name);
    if (!chosen) throw new Error(`"${name}" is not one of: ${[...known.keys()].join(" ")}`);
    return chosen;
  });
}

function count(option: string, text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`--${option} takes a whole number, not "${text}"`);
  return Number(text);
}

function describeRun(runs: number, megabytes: number): string {
  const hardware = `${cpus()[0].model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  return (
    `${hardware}; Linux ${release()}, Node ${process.versions.node}, Xvfb (no GPU).\n` +
    `${COLS}x${ROWS} cells of DejaVu Sans Mono, 10,000 saved lines, default extensions. ` +
    `Medians of ${runs} runs; floods of ${megabytes} MB.`
  );
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      runs: { type: "string", default: "3" },
      mb: { type: "string", default: "32" },
      terminals: { type: "string" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) return console.log(USAGE);
  const sections = choose(SECTIONS, positionals);
  const terminals = choose(TERMINALS, values.terminals?.split(",") ?? []);
  const runs = count("runs", values.runs);
  const megabytes = count("mb", values.mb);

  console.log(describeRun(runs, megabytes));
  const rig = await Rig.start({ screens: ["2100x900"] });
  try {
    for (const { title, method, run } of sections) {
      console.log(`\n## ${title}\n\n${method}\n\n${await run({ rig, terminals, runs, megabytes })}`);
    }
  } finally {
    if (rig.log) console.error(rig.log);
    await rig.close();
  }
}

await main().catch((error: Error) => {
  console.error(`bench: ${error.message}`);
  process.exitCode = 1;
});
