import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Program } from "@urxvt-ts/x-rig";
import { recordings } from "../recordings.ts";
import { type Bench, compare, type Measure, measureAll, type Section } from "../section.ts";
import { type Session, withSession } from "../session.ts";
import { markdownTable } from "../table.ts";
import { oursWith } from "../terminals.ts";
import { hardOutput, PACED_SECONDS, pacedWork } from "../workloads.ts";

/** As long as it takes a quick person to type a first command. */
const SETTLE_MS = 500;

/** Of all its threads. */
function processorMs({ pid }: Program): number {
  const threads = readdirSync(`/proc/${pid}/task`);
  const nanoseconds = (thread: string) =>
    Number.parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, "utf8"), 10);
  return threads.reduce((sum, thread) => sum + nanoseconds(thread), 0) / 1e6;
}

async function play(session: Session, steps: readonly Buffer[]): Promise<void> {
  const began = performance.now();
  for (const [index, step] of steps.entries()) {
    session.write(step);
    await sleep(began + (PACED_SECONDS * 1000 * (index + 1)) / steps.length - performance.now());
  }
  session.timeAnswer();
}

function processorTime({ rig }: Bench): Measure[] {
  return Object.entries(pacedWork()).map(([name, steps]) => ({
    label: `${name}, ms`,
    better: "lower",
    take: (terminal) =>
      withSession(rig, terminal, {}, async (session) => {
        const used = () => processorMs(session.program) + processorMs(rig.server);
        session.cook();
        await play(session, steps);
        const before = used();
        await play(session, steps);
        return used() - before;
      }),
  }));
}

export const paced: Section = {
  title: "Everyday work",
  method: [
    `Processor time of the terminal and the X server together, for ${PACED_SECONDS} s of output at a person's pace, after as much to warm`,
    "up. The editor rewrites every row in 24-bit colour, seven lines further on each time, so that most of its text has only moved.",
  ].join("\n"),
  run: (bench) => compare(bench, processorTime(bench)),
};

export const matcher: Section = {
  title: "Everyday work with matcher",
  method: "The same in urxvt-ts, with the extension that looks for URLs in each changed line.",
  async run(bench) {
    const variants = [oursWith("matcher", ["-pe", "matcher"]), oursWith("default", [])];
    const rows = await measureAll(variants, processorTime(bench), bench.runs);
    return markdownTable(["matcher", "default"], rows, "times better");
  },
};

function printing(bench: Bench, megabytes: number): Promise<string> {
  const { rig } = bench;
  const measures = [...recordings(rig), ...Object.entries(hardOutput())].map(([name, once]): Measure => {
    const data = Buffer.concat(Array(Math.max(1, Math.round((megabytes * 1e6) / once.length))).fill(once));
    return {
      label: `${name}, MB/s`,
      better: "higher",
      take: (terminal) =>
        withSession(rig, terminal, {}, async (session) => {
          session.cook();
          await sleep(SETTLE_MS);
          return data.length / 1000 / session.timeAnswer(data);
        }),
    };
  });
  return compare(bench, measures);
}

export const first: Section = {
  title: "The first megabyte",
  method: [
    "A new window is given about 1 MB through a tty in its ordinary mode, until it answers behind that. The output is recorded",
    "from the installed programs, but for the last two: cells with two colours each, and 20,000 different Han characters.",
  ].join("\n"),
  run: (bench) => printing(bench, 1),
};

export const recorded: Section = {
  title: "Twelve megabytes",
  method: "The same output, repeated.",
  run: (bench) => printing(bench, 12),
};
