// npm run new-extension NAME: makes packages/ext-NAME from the scaffold of `urxvt-ext new`.
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { prepareCheckout } from "./lib/checkout.mjs";
import { fail, output, ROOT, readJson, run } from "./lib/shell.mjs";

const [name, ...extra] = process.argv.slice(2);
if (!name || extra.length > 0) fail("usage: npm run new-extension NAME");
const folder = `packages/ext-${name}`;
if (existsSync(join(ROOT, folder))) fail(`${folder} exists already`);

/** Copies the scaffold's source, test and README; gives its manifest. */
function copyScaffold() {
  const staging = mkdtempSync(join(tmpdir(), "urxvt-new-"));
  process.on("exit", () => rmSync(staging, { recursive: true }));
  output([join(ROOT, "apps/urxvt/bin/urxvt-ext"), "new", name], { cwd: staging });
  const made = join(staging, `urxvt-ext-${name}`);
  if (!existsSync(made)) fail("give the name without a prefix");
  for (const part of ["src", "test", "README.md"])
    cpSync(join(made, part), join(ROOT, folder, part), { recursive: true });
  return readJson(join(made, "package.json"));
}

/** @param {{ description: string, keywords: string[], urxvt: object }} scaffolded */
function workspaceManifest({ description, keywords, urxvt }) {
  const api = readJson(join(ROOT, "packages/api/package.json"));
  return {
    name: `@urxvt-ts/ext-${name}`,
    version: "0.0.0",
    description,
    keywords,
    license: api.license,
    type: "module",
    engines: api.engines,
    exports: { ".": api.exports["."] },
    files: ["dist", "src"],
    scripts: { build: api.scripts.build },
    // The terminal supplies the API, so npm is not to look for it.
    peerDependencies: { [api.name]: `^${api.version}` },
    peerDependenciesMeta: { [api.name]: { optional: true } },
    devDependencies: { [api.name]: "*", "@urxvt-ts/testing": "*" },
    urxvt: { ...urxvt, main: "dist/index.cjs" },
  };
}

prepareCheckout();
const manifest = workspaceManifest(copyScaffold());
/** @type {(file: string, text: string) => void} */
const write = (file, text) => writeFileSync(join(ROOT, file), text);
write(`${folder}/package.json`, `${JSON.stringify(manifest, null, 2)}\n`);
write(`.changeset/add-${name}.md`, `---\n"${manifest.name}": minor\n---\n\nAdd the ${name} extension.\n`);

output(["biome", "format", "--write", folder]);
// Links the new package, and enters it in the lockfile: `npm ci` refuses a workspace that is not there.
output(["npm", "install", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"]);
run(["npm", "run", "--silent", "build"], { stdio: ["ignore", 2, 2] });

console.log(`Made ${folder}. Next:

  npm start -- -pe ${name}
  npm test -- ${folder}`);
