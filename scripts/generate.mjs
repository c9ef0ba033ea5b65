// npm run generate: rewrites the table of extensions and the reports of the public API.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { apiReports, extensionsPage } from "./lib/generated.mjs";
import { ROOT } from "./lib/shell.mjs";

for (const [file, text] of Object.entries({ ...extensionsPage(), ...apiReports() })) {
  writeFileSync(join(ROOT, file), text);
}
