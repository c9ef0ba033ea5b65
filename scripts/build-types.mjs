// Writes every package's declarations to its dist/. One run of tsc costs far less than one for each package.
import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT, run } from "./lib/shell.mjs";

const staging = mkdtempSync(join(tmpdir(), "urxvt-types-"));
process.on("exit", () => rmSync(staging, { recursive: true }));
run(["tsc", "--project", "tsconfig.types.json", "--outDir", staging]);
for (const name of readdirSync(staging)) {
  cpSync(join(staging, name, "src"), join(ROOT, "packages", name, "dist"), { recursive: true });
}
