export function median(samples: readonly number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export interface Row {
  label: string;
  better: "higher" | "lower";
  /** One for each column; `undefined` where it does not apply. */
  figures: (number | undefined)[];
}

function format(figure: number | undefined): string {
  return figure === undefined ? "" : figure.toFixed(figure < 100 ? 1 : 0);
}

/** How many times better the first figure is than the best of the others. Below 1 it is worse, in every table. */
function ratio({ better, figures: [ours, ...others] }: Row): string {
  const known = others.filter((figure) => figure !== undefined);
  if (ours === undefined || known.length === 0) return "";
  const best = better === "higher" ? Math.max(...known) : Math.min(...known);
  const times = better === "higher" ? ours / best : best / ours;
  return Number.isFinite(times) ? `${times.toFixed(2)}×` : "";
}

export function markdownTable(columns: string[], rows: Row[], ratioHeading?: string): string {
  const heading = ["", ...columns, ...(ratioHeading ? [ratioHeading] : [])];
  const body = rows.map((row) => [row.label, ...row.figures.map(format), ...(ratioHeading ? [ratio(row)] : [])]);
  const rule = heading.map((_, index) => (index === 0 ? "---" : "--:"));
  return [heading, rule, ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
