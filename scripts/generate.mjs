// npm run generate: rewrites the table of extensions, the reports of the public API and the WebAssembly modules.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { apiReports, assemblyModules, extensionsPage } from "./lib/generated.mjs";
import { ROOT } from "./lib/shell.mjs";

for (const [file, text] of Object.entries({ ...extensionsPage(), ...apiReports(), ...(await assemblyModules()) })) {
  writeFileSync(join(ROOT, file), text);
}
