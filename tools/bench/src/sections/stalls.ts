import { setTimeout as sleep } from "node:timers/promises";
import type { Rig } from "@urxvt-ts/x-rig";
import { compare, type Measure, type Section } from "../section.ts";
import { type Session, withDaemon, withSession } from "../session.ts";
import type { Terminal } from "../terminals.ts";
import { lines } from "../workloads.ts";

const AFTERMATH_MS = 1500;

/** The longest wait for an answer from `probe` while xdotool acts, and for a while afterwards. */
async function longestStall(rig: Rig, probe: Session, action: (string | number)[]): Promise<number> {
  let end = Number.POSITIVE_INFINITY;
  const acting = rig.xdotool(...action).finally(() => {
    end = performance.now() + AFTERMATH_MS;
  });
  let longest = 0;
  for (; performance.now() < end; await sleep(2)) longest = Math.max(longest, probe.timeAnswer());
  await acting;
  return longest;
}

function withHistory(rig: Rig, terminal: Terminal, count: number, measure: (session: Session) => Promise<number>) {
  return withSession(rig, terminal, { saveLines: count }, async (session) => {
    session.timeAnswer(lines(count));
    await sleep(500);
    return measure(session);
  });
}

function rewrap(rig: Rig, count: number): Measure {
  const narrow = (session: Session) => longestStall(rig, session, ["windowsize", session.window, 500, 600]);
  return {
    label: `rewrap of ${count.toLocaleString("en")} lines, ms`,
    better: "lower",
    take: async (terminal) => (count > terminal.historyLimit ? undefined : withHistory(rig, terminal, count, narrow)),
  };
}

function search(rig: Rig, count: number): Measure {
  const searchInVain = ["mousemove", 300, 300, "key", "--delay", 100, "alt+s", ..."zzqqzzq"];
  // A search suspends its own terminal's line, so another window of the daemon is the probe.
  const measure = (client: Terminal) =>
    withHistory(rig, client, count, () =>
      withSession(rig, client, { left: 1000 }, (probe) => longestStall(rig, probe, searchInVain)),
    );
  return {
    label: `search of ${count.toLocaleString("en")} lines, ms`,
    better: "lower",
    take: (terminal) => withDaemon(rig, terminal, measure),
  };
}

export const stalls: Section = {
  title: "Stalls",
  method:
    "The longest time without an answer while the window is halved in width, or a word that is not there is searched for. xterm does not rewrap.",
  run: (bench) =>
    compare(
      { ...bench, terminals: bench.terminals.filter(({ name, historyLimit }) => name !== "xterm" && historyLimit > 0) },
      [rewrap, search].flatMap((measure) => [measure(bench.rig, 100_000), measure(bench.rig, 1_000_000)]),
    ),
};
