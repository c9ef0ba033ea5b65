import { expect, test } from "vitest";
import { apiReports, assemblyModules, extensionsPage } from "../scripts/lib/generated.mjs";
import { read } from "./support/sources.ts";

test.each([
  ["the table of extensions", extensionsPage],
  ["the report of the public API", apiReports],
  ["the WebAssembly", assemblyModules],
])("%s is up to date", async (_, generate) => {
  for (const [file, text] of Object.entries(await generate())) {
    expect(read(file), `${file} is stale: run "npm run generate"`).toBe(text);
  }
});
