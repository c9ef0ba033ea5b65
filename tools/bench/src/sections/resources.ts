import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Program, Rig } from "@urxvt-ts/x-rig";
import { compare, type Measure, type Section } from "../section.ts";
import { Session, withDaemon, withSession } from "../session.ts";
import type { Terminal } from "../terminals.ts";
import { lines } from "../workloads.ts";

const SETTLE_MS = 1000;
const FURTHER_WINDOWS = 20;
const QUIET_SECONDS = 20;
const WATCH_SECONDS = 10;

/** The sum of the status fields whose names end in `name`. */
function statusField(folder: string, name: string): number {
  const fields = readFileSync(`${folder}/status`, "utf8").matchAll(new RegExp(`${name}:\\s*(\\d+)`, "g"));
  return [...fields].reduce((sum, [, value]) => sum + Number(value), 0);
}

async function residentMegabytes({ pid }: Program): Promise<number> {
  await sleep(SETTLE_MS);
  return statusField(`/proc/${pid}`, "VmRSS") / 1024;
}

function contextSwitches({ pid }: Program): number {
  const threads = readdirSync(`/proc/${pid}/task`);
  return threads.reduce((sum, thread) => sum + statusField(`/proc/${pid}/task/${thread}`, "ctxt_switches"), 0);
}

async function perFurtherWindow(rig: Rig, client: Terminal, daemon: Program): Promise<number> {
  const sessions = [await Session.open(rig, client)];
  const before = await residentMegabytes(daemon);
  while (sessions.length <= FURTHER_WINDOWS) sessions.push(await Session.open(rig, client));
  const after = await residentMegabytes(daemon);
  for (const session of sessions) await session.close();
  return (after - before) / FURTHER_WINDOWS;
}

export const memory: Section = {
  title: "Memory",
  method: `Resident set of the terminal's process. A further window is the mean of ${FURTHER_WINDOWS}.`,
  run(bench) {
    const { rig } = bench;
    const holding = (label: string, saveLines: number, printed: number): Measure => ({
      label,
      better: "lower",
      async take(terminal) {
        if (saveLines > Math.max(terminal.historyLimit, 10_000)) return undefined;
        return withSession(rig, terminal, { saveLines }, (session) => {
          session.timeAnswer(lines(printed));
          return residentMegabytes(session.program);
        });
      },
    });
    return compare(bench, [
      holding("idle, MB", 10_000, 0),
      holding("100,000 saved lines, MB", 100_000, 101_000),
      holding("`saveLines: 2000000` unused, MB", 2_000_000, 0),
      {
        label: "each further daemon window, MB",
        better: "lower",
        take: (terminal) => withDaemon(rig, terminal, (client, daemon) => perFurtherWindow(rig, client, daemon)),
      },
    ]);
  },
};

export const idle: Section = {
  title: "Idle",
  method: `Context switches of all the terminal's threads, counted from ${QUIET_SECONDS} s after its start; one run.`,
  run(bench) {
    const take = (terminal: Terminal) =>
      withSession(bench.rig, terminal, {}, async ({ program }) => {
        await sleep(QUIET_SECONDS * 1000);
        const before = contextSwitches(program);
        await sleep(WATCH_SECONDS * 1000);
        return contextSwitches(program) - before;
      });
    return compare({ ...bench, runs: 1 }, [{ label: `wake-ups in ${WATCH_SECONDS} s`, better: "lower", take }]);
  },
};
