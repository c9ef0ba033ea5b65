import { existsSync, readFileSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { declaredFlags, type InstalledExtension, resourcesOf } from "@urxvt-ts/kernel";
import { type Context, requireExtension } from "./context.ts";

/** A package's text must not drive the terminal that shows it. */
const plain = (text: unknown) => String(text ?? "").replace(/[\0-\x1f\x7f-\x9f]/g, " ");

function aligned(rows: unknown[][], indent = ""): string[] {
  const cells = rows.map((row) => row.map(plain));
  const width = (column: number) => Math.max(...cells.map((row) => row[column].length));
  return cells.map((row) => (indent + row.map((cell, column) => cell.padEnd(width(column))).join("  ")).trimEnd());
}

export function originOf({ userFolder, appFolder }: Context, { origin, path }: InstalledExtension): string {
  if (origin !== "package") return origin;
  if (path.startsWith(`${userFolder}/`)) return "user";
  const checkout = resolve(appFolder, "../../packages");
  return [appFolder, checkout].some((folder) => realpathSync(path).startsWith(`${folder}/`)) ? "bundled" : "global";
}

export function listNames({ survey, print }: Context): void {
  for (const { name } of survey().installed) print(plain(name));
}

export function list(context: Context): void {
  const { installed, enabled, problems } = context.survey();
  const rows = installed.map((each) => [
    each.name,
    each.version ?? "-",
    originOf(context, each),
    enabled.includes(each.name) ? "yes" : "no",
    each.problem ? `Cannot load: ${each.problem}` : each.description,
  ]);
  for (const line of aligned([["NAME", "VERSION", "ORIGIN", "ENABLED", "DESCRIPTION"], ...rows])) context.print(line);
  if (problems.length > 0) context.print(`\n${problems.map(plain).join("\n")}`);
}

/** The resource line that enables an extension along with those that the user has already. */
export function enablingAdvice({ survey, settings }: Context, name: string): string {
  const { enabled, installed } = survey();
  if (enabled.includes(name)) return "It is enabled.";
  if (installed.find((each) => each.name === name)?.sequences) {
    return `It loads when a program needs it, unless perl-ext-common or perl-ext has /${name}.`;
  }
  const resource = settings.isSet("perl-ext") ? "perl-ext" : "perl-ext-common";
  const items = (settings.text(resource) ?? "").split(",").map((item) => item.trim());
  const kept = items.filter((item) => !["", `-${name}`, `/${name}`].includes(item));
  return [
    `Try it with "urxvt -pe ${name}". To enable it, put this in ~/.Xresources and run "xrdb -merge ~/.Xresources":`,
    `  URxvt.${resource}: ${[...kept, name].join(",")}`,
  ].join("\n");
}

function readmeLines(path: string): string[] {
  const withoutPictures = readFileSync(path, "utf8").replace(/^!\[.*\)\s*/gm, "");
  return withoutPictures.trimEnd().split(/\r?\n/).map(plain);
}

export function info(context: Context, name: string): void {
  const extension = requireExtension(context, name);
  const { version, description, path, problem, actions } = extension;
  const section = (title: string, rows: unknown[][]) => (rows.length > 0 ? ["", title, ...aligned(rows, "  ")] : []);
  const resourceRows = resourcesOf(extension).map((resource) => {
    const member = resource.name.endsWith(".") ? "N" : "";
    const flag = `-${declaredFlags(resource).at(-1)}${member}`;
    return [`URxvt.${resource.name}${member}`, flag, resource.description];
  });
  const readme = `${path}/README.md`;
  const lines = [
    plain(`${name} ${version ?? ""}`).trimEnd() + (description ? `: ${plain(description)}` : ""),
    plain(path),
    ...section(
      "Actions and their keys (bind with URxvt.keysym.KEY: ACTION):",
      actions.map((action) => [`${name}:${action.name}`, action.key, action.description]),
    ),
    ...section("Resources and their flags:", resourceRows),
    ...(existsSync(readme) ? ["", ...readmeLines(readme)] : []),
    "",
    problem ? `It cannot be loaded: ${plain(problem)}` : enablingAdvice(context, name),
  ];
  context.print(lines.join("\n"));
}
