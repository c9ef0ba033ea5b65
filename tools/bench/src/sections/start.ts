import { compare, type Section } from "../section.ts";
import { withDaemon, withSession } from "../session.ts";
import type { Terminal } from "../terminals.ts";

export const start: Section = {
  title: "Start",
  method: "From exec until the program inside has its first answer. The daemon already has one window.",
  run(bench) {
    const { rig } = bench;
    const cold = (terminal: Terminal) => withSession(rig, terminal, {}, (session) => session.startMs);
    const second = (client: Terminal) => withSession(rig, client, {}, () => cold(client));
    // Starts are quick and noisy, so they get more runs.
    return compare({ ...bench, runs: bench.runs * 3 }, [
      { label: "cold start, ms", better: "lower", take: cold },
      { label: "new window through urxvtc, ms", better: "lower", take: (it) => withDaemon(rig, it, second) },
    ]);
  },
};
