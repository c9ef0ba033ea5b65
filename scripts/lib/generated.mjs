// Files that are checked in but derived from the source. `npm run generate` writes them, and a test compares them.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { compileAssembly } from "../../packages/kernel/scripts/compile-assembly.mjs";
import { ROOT, readJson, run } from "./shell.mjs";
import { AUTHORING_KIT, workspaces } from "./workspaces.mjs";

const EXTENSIONS_PAGE = "docs/extensions.md";
const TABLE = /^\| Extension \| Default \|.*\n(\|.*\n)+/m;

/** An extension enters the table with its first release, so that adding one changes no shared page. */
export function extensionsPage() {
  const defaults = readJson(join(ROOT, "apps/urxvt/package.json")).dependencies;
  const rows = workspaces()
    .filter(({ manifest }) => manifest.urxvt && manifest.version !== "0.0.0")
    .map(({ folder, manifest: { name, description } }) => {
      const link = `[${basename(folder).replace("ext-", "")}](../${folder}/README.md)`;
      return `| ${link} | ${name in defaults ? "yes" : ""} | ${description.replaceAll("|", "\\|")} |\n`;
    });
  const table = `| Extension | Default | What it does |\n|---|---|---|\n${rows.join("")}`;
  return { [EXTENSIONS_PAGE]: readFileSync(join(ROOT, EXTENSIONS_PAGE), "utf8").replace(TABLE, () => table) };
}

export async function assemblyModules() {
  return {
    "packages/kernel/src/vt/bulk/module.generated.ts": await compileAssembly(join(ROOT, "packages/kernel")),
    "packages/ext-sixel/src/module.generated.ts": await compileAssembly(join(ROOT, "packages/ext-sixel")),
    "packages/x11-backend/src/paint/core/module.generated.ts": await compileAssembly(
      join(ROOT, "packages/x11-backend"),
      60,
    ),
  };
}

/** Packages for programs, not for extensions. Most of what their files export is internal. */
const LIBRARIES = ["kernel", "x11-backend", "settings", "input", "discovery"];

/**
 * The statements of a file of declarations that declare one of `names`.
 * @param {Set<string>} names
 * @param {string} declarations
 */
function declarationsOf(names, declarations) {
  /** @param {string} statement */
  const declared = (statement) => /^export (?:declare |abstract )*\w+ (\w+)/.exec(statement)?.[1] ?? "";
  return declarations
    .split(/^(?=[a-z])/m)
    .filter((statement) => names.has(declared(statement)))
    .join("");
}

/**
 * The declarations that a package's index reaches, or with `listedOnly` names, without comments and private members.
 * @param {string} folder
 * @param {boolean} listedOnly
 */
function report(folder, listedOnly) {
  const files = new Set(["index.d.ts"]);
  const listed = new Set(readFileSync(join(folder, "index.d.ts"), "utf8").match(/\w+/g));
  const readers = listedOnly ? "the package's users" : "extension authors";
  let text = `# Public API\n\nWritten by \`npm run generate\`. A change here is a change that ${readers} see.\n`;
  for (const file of files) {
    const declarations = readFileSync(join(folder, file), "utf8");
    for (const [, path] of declarations.matchAll(/(?:from |import\()"(\.[^"]+)\.ts"/g)) {
      files.add(join(dirname(file), `${path}.d.ts`));
    }
    const visible = declarations.replace(/^(import .*|export \{\};| +(private .*|#private;))\n/gm, "");
    const shown = listedOnly && file !== "index.d.ts" ? declarationsOf(listed, visible) : visible;
    if (shown) text += `\n## ${file}\n\n\`\`\`ts\n${shown}\`\`\`\n`;
  }
  return text;
}

export function apiReports() {
  const staging = mkdtempSync(join(tmpdir(), "urxvt-api-"));
  try {
    run(["npx", "tsc", "--project", "tsconfig.types.json", "--removeComments", "--outDir", staging]);
    /** @param {string} name */
    const entry = (name) => [
      `packages/${name}/api-report.md`,
      report(join(staging, name, "src"), LIBRARIES.includes(name)),
    ];
    const kit = AUTHORING_KIT.flatMap((name) => name.split("@urxvt-ts/").slice(1));
    return Object.fromEntries([...kit, ...LIBRARIES].map(entry));
  } finally {
    rmSync(staging, { recursive: true });
  }
}
