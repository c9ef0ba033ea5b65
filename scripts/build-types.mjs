// Writes every package's declarations to its dist/. One run of tsc costs far less than one for each package.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { ROOT, readJson, run } from "./lib/shell.mjs";
import { AUTHORING_KIT } from "./lib/workspaces.mjs";

const staging = mkdtempSync(join(tmpdir(), "urxvt-types-"));
process.on("exit", () => rmSync(staging, { recursive: true }));
run(["tsc", "--project", "tsconfig.types.json", "--outDir", staging]);
for (const name of readdirSync(staging)) {
  const folder = join(ROOT, "packages", name);
  const { dependencies, peerDependencies } = readJson(join(folder, "package.json"));
  const installed = new Set([...AUTHORING_KIT, ...Object.keys({ ...dependencies, ...peerDependencies })]);
  const dist = join(folder, "dist");
  const inlined = new Set();

  /**
   * A package of ours that the bundle inlines is not installed beside it, so its declarations come along too.
   * @type {(from: string, to: string) => void}
   */
  const copy = (from, to) => {
    cpSync(from, to, { recursive: true });
    for (const file of readdirSync(from, { recursive: true, encoding: "utf8" }).filter((each) =>
      each.endsWith(".d.ts"),
    )) {
      const text = readFileSync(join(from, file), "utf8");
      const local = text.replace(/(?<=from "|import\(")@urxvt-ts\/([\w-]+)(?=")/g, (specifier, other) => {
        if (installed.has(specifier)) return specifier;
        const place = join(dist, "inlined", other);
        if (!inlined.has(other)) {
          inlined.add(other);
          copy(join(staging, other, "src"), place);
        }
        return `./${relative(dirname(join(to, file)), place)}/index.ts`;
      });
      if (local !== text) writeFileSync(join(to, file), local);
    }
  };
  copy(join(staging, name, "src"), dist);
}
