import { existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Rig } from "@urxvt-ts/x-rig";
import { type Bench, compare, type Measure, measureAll, type Section } from "../section.ts";
import { withSession } from "../session.ts";
import { markdownTable } from "../table.ts";
import { oursWith, type Terminal } from "../terminals.ts";
import { WORKLOADS, workload } from "../workloads.ts";

const SETTLE_MS = 300;
const WATCH_SECONDS = 2;

function throughput({ rig, megabytes }: Bench): Measure[] {
  return WORKLOADS.map((name) => {
    const data = workload(name, megabytes);
    return {
      label: `${name}, MB/s`,
      better: "higher",
      take: (terminal) =>
        withSession(rig, terminal, {}, async (session) => {
          await sleep(SETTLE_MS);
          return data.length / 1000 / session.timeAnswer(data);
        }),
    };
  });
}

export const floods: Section = {
  title: "Floods",
  method: [
    "From the first byte written until the terminal answers a cursor position request behind the last. `tui` writes words",
    "at random places, and `region` scrolls between margins. The last three use 24-bit colour: highlighted source, rows",
    "redrawn in place, and half blocks with two random colours each.",
  ].join("\n"),
  run: (bench) => compare(bench, throughput(bench)),
};

/** Ours with the installed urxvt's Perl matcher, if there is one and it really runs. */
async function withPerlMatcher(rig: Rig): Promise<Terminal[]> {
  const folders = ["", ...readdirSync("/usr/lib")].map((folder) => `/usr/lib/${folder}/urxvt/perl`);
  const script = folders.map((folder) => `${folder}/matcher`).find(existsSync);
  if (!script) return [];
  mkdirSync(rig.path("perl"));
  symlinkSync(script, rig.path("perl/matcher"));
  const terminal = oursWith("Perl matcher", ["--perl-lib", rig.path("perl"), "-pe", "matcher"]);
  // A script that does not load gives a warning.
  const runsPerl = await withSession(rig, terminal, {}, (session) => session.log === "");
  if (!runsPerl) console.error("leaving out the Perl matcher: it does not load");
  return runsPerl ? [terminal] : [];
}

export const extensions: Section = {
  title: "Floods with extensions",
  method: "The same floods in urxvt-ts, with more extensions than the default set.",
  async run(bench) {
    const variants = [
      oursWith("default", []),
      ...["matcher,digital-clock", "tabbed", "matcher"].map((names) => oursWith(names, ["-pe", names])),
      ...(await withPerlMatcher(bench.rig)),
    ];
    const names = variants.map(({ name }) => name);
    return markdownTable(names, await measureAll(variants, throughput(bench), bench.runs));
  },
};

async function framesPerSecond(rig: Rig): Promise<number> {
  const look = () => rig.x.picture(rig.x.root, { x: 0, y: 100, width: 160, height: 20 });
  let frames = 0;
  let last = await look();
  for (const end = performance.now() + WATCH_SECONDS * 1000; performance.now() < end; await sleep(3)) {
    const now = await look();
    if (!now.equals(last)) frames++;
    last = now;
  }
  return frames / WATCH_SECONDS;
}

export const frames: Section = {
  title: "Frames",
  method: "Different pictures seen on the screen during the ascii flood. Speed gained by not drawing shows here.",
  run(bench) {
    const { rig } = bench;
    const file = rig.write("flood", workload("ascii", 16));
    const take = (terminal: Terminal) =>
      withSession(rig, terminal, {}, async (session) => {
        session.flood(file);
        await sleep(SETTLE_MS);
        return framesPerSecond(rig);
      });
    return compare(bench, [{ label: "frames/s", better: "higher", take }]);
  },
};
