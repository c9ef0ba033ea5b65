import { readFileSync } from "node:fs";
import {
  type ColorLookup,
  type ConfigProblem,
  type Configuration,
  type DeclaredResource,
  type Display,
  isFamily,
  isTrue,
  Palette,
  type Settings,
  specOf,
  suggest,
} from "@urxvt-ts/kernel";
import type { Finding } from "./names.ts";

const COLOR_DATABASE = "/usr/share/X11/rgb.txt";
const SOME_COLOR = { r: 0, g: 0, b: 0, a: 0xffff };

export function checkColors(settings: Settings, display: Display | undefined): ConfigProblem[] {
  const names = colorNames();
  const offline: ColorLookup = (name) => (names.length === 0 || names.includes(name) ? SOME_COLOR : undefined);
  const palette = new Palette(settings, display ? (name) => display.lookupColor(name) : offline, () => {});
  const problems: ConfigProblem[] = [];
  for (const [name, { value, source }] of settings.configuration.values) {
    const spec = String(value);
    if (specOf(name).type !== "color" || palette.parse(spec)) continue;
    const meant = palette.parse(`#${spec}`) ? `#${spec}` : suggest(spec, names);
    problems.push({ source, message: `${name}: unknown colour "${spec}"${meant ? `; did you mean ${meant}?` : ""}` });
  }
  return problems;
}

export function ignoredSettings({ values, database }: Configuration): Finding[] {
  const findings = [...values].flatMap(([name, { source }]) => {
    const { ignored } = specOf(name);
    return ignored ? { source, message: `${name} is ignored: ${ignored}`, minor: true } : [];
  });
  const theme = database.get(["Xcursor", "theme"]);
  if (!theme) return findings;
  const message = "Xcursor.theme is ignored: the pointer comes from the X cursor font";
  return [...findings, { source: theme.source, message, minor: true }];
}

/** The resources of extensions: switches that are neither on nor off. */
export function checkDeclared(configuration: Configuration, declared: readonly DeclaredResource[]): Finding[] {
  return declared.flatMap(({ name, type }) => {
    const found = isFamily(name) ? undefined : configuration.find(name);
    if (!found) return [];
    const { source, value } = found;
    if (type !== "boolean" || isTrue(value) || /^(false|no|off|0|)$/i.test(value.trim())) return [];
    return { source, message: `${name}: "${value}" is neither true nor false; using false` };
  });
}

/** Catches the commonest mistake of all: editing ~/.Xresources and forgetting xrdb. */
export function unloadedEdits(
  now: Configuration,
  merged: Configuration,
  declared: readonly DeclaredResource[],
): string[] {
  const inForce = (configuration: Configuration) => {
    const values = new Map<string, string | undefined>();
    for (const name of new Set([
      ...now.values.keys(),
      ...merged.values.keys(),
      "keysym.",
      ...declared.map((each) => each.name),
    ])) {
      const members = isFamily(name) ? configuration.family(name) : [["", configuration.find(name)] as const];
      // Without cpp, as some display managers run xrdb, runs of blanks stay.
      for (const [suffix, found] of members) values.set(name + suffix, found?.value.replace(/\s+/g, " "));
    }
    for (const { key, value } of configuration.database.entries()) if (/^Xft\b/.test(key)) values.set(key, value);
    return values;
  };
  const before = inForce(now);
  const stale = [...inForce(merged)].filter(([name, value]) => before.get(name) !== value).map(([name]) => name);
  if (stale.length === 0) return [];
  return [`The server does not have what ~/.Xresources says of ${stale.join(", ")}; run: xrdb -merge ~/.Xresources`];
}

/** In lower case; none if the database is not installed. */
function colorNames(): string[] {
  try {
    const lines = readFileSync(COLOR_DATABASE, "latin1").toLowerCase();
    return Array.from(lines.matchAll(/^[ \t]*(?:\d+[ \t]+){3}(.+)$/gm), ([, name]) => name.trim());
  } catch {
    return [];
  }
}
