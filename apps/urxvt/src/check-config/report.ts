import {
  type DeclaredResource,
  defaultText,
  type ExtensionHost,
  isFamily,
  SETTINGS,
  type Settings,
  type Sourced,
  showControls,
} from "@urxvt-ts/kernel";

export interface Report {
  settings: Settings;
  declared: readonly DeclaredResource[];
  survey: ReturnType<ExtensionHost["survey"]>;
  notes: readonly string[];
  problems: readonly string[];
}

type Row = [name: string, value: string, source: string];

/** Longer cells push their own row along, not the whole column. */
const MAX_COLUMN = 44;

/** The problems come last, where they stay on the screen. */
export function formatReport({ settings, declared, survey, notes, problems }: Report): string {
  const { configuration } = settings;
  const defaults = [...SETTINGS]
    .filter(([name, spec]) => !configuration.values.has(name) && !spec.flagOnly && !spec.ignored)
    .map(([name, spec]): Row => [name, defaultText(spec) || "unset", "default"]);
  const given = [...configuration.values].map(([name, found]) => row(name, found));
  const members = (family: string) =>
    [...configuration.family(family)].map(([name, found]) => row(family + name, found));
  const ofExtensions = [...new Set(declared.map(({ name }) => name))].flatMap((name) => {
    if (isFamily(name)) return members(name);
    const found = configuration.find(name);
    return found ? [row(name, found)] : [];
  });
  const extensions = survey.enabled.map((name): Row => {
    const found = survey.installed.find((each) => each.name === name);
    return [name, found?.version ?? "", found?.path ?? "missing"];
  });

  const sections: [title: string, lines: readonly string[]][] = [
    ["Settings left alone", columns(defaults)],
    ["Sources, weakest first", configuration.sources],
    ["Settings", columns([...given, ...ofExtensions])],
    ["Key bindings", columns(members("keysym."))],
    ["Extensions", columns(extensions)],
    ["Notes", notes],
    ["Problems", problems],
  ];
  const body = sections
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => `${title}:\n${lines.map((line) => `  ${showControls(line)}\n`).join("")}\n`);
  return `${body.join("")}${problems.length || "No"} problem${problems.length === 1 ? "" : "s"} found.\n`;
}

function row(name: string, { value, source }: Sourced<unknown>): Row {
  return [name, showControls(String(value)) || '""', source];
}

function columns(rows: readonly Row[]): string[] {
  const width = (column: number) =>
    rows.reduce((widest, { [column]: cell }) => (cell.length > MAX_COLUMN ? widest : Math.max(widest, cell.length)), 0);
  const [nameWidth, valueWidth] = [width(0), width(1)];
  return rows.map(([name, value, source]) => `${name.padEnd(nameWidth)}  ${value.padEnd(valueWidth)}  ${source}`);
}
