import { readFileSync } from "node:fs";
import {
  type ColorLookup,
  type CommandLine,
  type ConfigProblem,
  type Configuration,
  type Display,
  type Environment,
  loadSettings,
  Palette,
  type Settings,
  specOf,
  suggest,
} from "@urxvt-ts/kernel";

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

export function ignoredSettings({ values }: Configuration): string[] {
  return [...values].flatMap(([name, { source }]) => {
    const { ignored } = specOf(name);
    return ignored ? `${source}: ${name} is ignored: ${ignored}` : [];
  });
}

/** Catches the commonest mistake of all: editing ~/.Xresources and forgetting xrdb. */
export function unloadedEdits(commandLine: CommandLine, env: Environment, inForce: Configuration): string[] {
  const { values } = loadSettings(commandLine, { env, server: {}, warn: () => {} }).configuration;
  const stale = [...values]
    .filter(([, { source }]) => source.startsWith("~/.Xresources:"))
    .filter(([name, { value }]) => inForce.values.get(name)?.value !== value)
    .map(([name]) => name);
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
