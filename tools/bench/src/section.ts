import type { Rig } from "@urxvt-ts/x-rig";
import { markdownTable, median, type Row } from "./table.ts";
import { OURS, type Terminal } from "./terminals.ts";

export interface Bench {
  rig: Rig;
  terminals: Terminal[];
  runs: number;
  megabytes: number;
}

export interface Section {
  title: string;
  method: string;
  /** Gives a Markdown table. */
  run(bench: Bench): Promise<string>;
}

export interface Measure<Subject = Terminal> extends Omit<Row, "figures"> {
  /** One sample, or none where the measure does not apply. */
  take(subject: Subject): Promise<number | undefined>;
}

/** The median of `runs` samples for each subject. Subjects take turns, so that a slow spell hits them alike. */
export async function measureAll<Subject>(subjects: Subject[], measures: Measure<Subject>[], runs: number) {
  const rows: Row[] = [];
  for (const { label, better, take } of measures) {
    console.error(`measuring ${label}`);
    const samples = subjects.map((): number[] => []);
    for (let run = 0; run < runs; run++) {
      for (const [index, subject] of subjects.entries()) {
        const sample = await take(subject);
        if (sample !== undefined) samples[index].push(sample);
      }
    }
    rows.push({ label, better, figures: samples.map((taken) => (taken.length > 0 ? median(taken) : undefined)) });
  }
  return rows;
}

/** A table with a column for each terminal. */
export async function compare({ terminals, runs }: Bench, measures: Measure[]): Promise<string> {
  const names = terminals.map(({ name }) => name);
  const ratioHeading = names[0] === OURS && names.length > 1 ? "times better" : undefined;
  return markdownTable(names, await measureAll(terminals, measures, runs), ratioHeading);
}
