import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { executable, until } from "@urxvt-ts/x-rig";
import { type Bench, type Measure, measureAll, type Section } from "../section.ts";
import { type Session, withDaemon, withSession } from "../session.ts";
import { markdownTable } from "../table.ts";
import { oursAsDaemon, type Terminal } from "../terminals.ts";
import { lines, workload } from "../workloads.ts";

const LONG_HISTORY = 1_000_000;
const PACED_LINES = 300;
const SETTLE_MS = 1000;

interface Processes {
  /** The one that was started. */
  daemon: number;
  /** The one that owns the windows: under `--keep`, its child. */
  windows(): number;
}

const proc = (path: string) => readFileSync(`/proc/${path}`, "utf8");

function processorMs(pid: number): number {
  const threads = readdirSync(`/proc/${pid}/task`);
  return threads.reduce((sum, thread) => sum + Number.parseInt(proc(`${pid}/task/${thread}/schedstat`), 10), 0) / 1e6;
}

function measures({ rig, megabytes }: Bench): Measure[] {
  const inWindow =
    (saveLines: number, take: (session: Session, processes: Processes) => Promise<number> | number) =>
    (terminal: Terminal) =>
      withDaemon(rig, terminal, (client, { pid }) =>
        withSession(rig, client, { saveLines }, async (session) => {
          await sleep(SETTLE_MS);
          const child = () => Number.parseInt(proc(`${pid}/task/${pid}/children`), 10);
          return take(session, { daemon: pid, windows: () => (keeps(terminal) ? child() : pid) });
        }),
      );
  const ifKept = (take: Measure["take"]) => async (terminal: Terminal) =>
    keeps(terminal) ? take(terminal) : undefined;
  const [data, history] = [workload("ascii", megabytes), lines(LONG_HISTORY)];

  /** Long enough for several snapshots. */
  const flood = (session: Session) => {
    let [bytes, milliseconds] = [0, 0];
    for (; milliseconds < 2000; bytes += data.length) milliseconds += session.timeAnswer(data);
    return bytes / 1000 / milliseconds;
  };
  const paced = async (session: Session, { windows }: Processes) => {
    const before = processorMs(windows());
    for (let line = 0; line < PACED_LINES; line++, await sleep(1000 / 60))
      session.write(Buffer.from(`line ${line}\r\n`));
    return processorMs(windows()) - before;
  };
  const stall = async (session: Session) => {
    session.timeAnswer(history);
    let longest = 0;
    for (const end = performance.now() + 3000; performance.now() < end; await sleep(2)) {
      longest = Math.max(longest, session.timeAnswer());
    }
    return longest;
  };
  const comeBack = async (session: Session, { windows }: Processes) => {
    session.timeAnswer(history);
    await sleep(3 * SETTLE_MS);
    const [pid, began] = [windows(), performance.now()];
    process.kill(pid, "SIGKILL");
    await until("the next process", () => windows() !== pid);
    await rig.output([executable("urxvtc"), "--list"]);
    return performance.now() - began;
  };
  const keeperMemory = (_: Session, { daemon }: Processes) =>
    Number(/VmRSS:\s*(\d+)/.exec(proc(`${daemon}/status`))?.[1]) / 1024;
  return [
    { label: "ascii flood, MB/s", better: "higher", take: inWindow(10_000, flood) },
    { label: "the same with 1,000,000 saved lines, MB/s", better: "higher", take: inWindow(LONG_HISTORY, flood) },
    { label: "300 lines at 60 a second, processor ms", better: "lower", take: inWindow(10_000, paced) },
    { label: "longest stall after 1,000,000 lines, ms", better: "lower", take: inWindow(LONG_HISTORY, stall) },
    {
      label: "from a kill until those lines are back, ms",
      better: "lower",
      take: ifKept(inWindow(LONG_HISTORY, comeBack)),
    },
    { label: "the keeper, MB resident", better: "lower", take: ifKept(inWindow(10_000, keeperMemory)) },
  ];
}

const keeps = ({ daemon }: Terminal) => daemon?.argv.includes("--keep");

export const keep: Section = {
  title: "The daemon with --keep",
  method: "One window of urxvt-ts's daemon. Each flood lasts 2 s. The stall is the longest time without an answer.",
  async run(bench) {
    const daemons = [oursAsDaemon([]), oursAsDaemon(["--keep"])];
    return markdownTable(["urxvtd", "urxvtd --keep"], await measureAll(daemons, measures(bench), bench.runs));
  },
};
