import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { compileTerminfo, TERMINFO_NAME } from "@urxvt-ts/terminfo";
import { BASH_COMPLETION } from "./bash.ts";
import { manPages } from "./man-pages.ts";
import { ZSH_COMPLETION } from "./zsh.ts";

const read = (path: string) => readFileSync(path, "utf8");

function write(name: string, text: string | Buffer): void {
  const path = `apps/urxvt/share/${name}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

const { version, bin } = JSON.parse(read("apps/urxvt/package.json"));
const pages = manPages({
  version,
  page: (name) => read(`docs/${name}.md`),
  extensionReadmes: readdirSync("packages")
    .filter((folder) => folder.startsWith("ext-") && folder !== "ext-kit")
    .map((folder) => `packages/${folder}/README.md`)
    .filter(existsSync)
    .map(read),
});

for (const [name, text] of Object.entries(pages)) write(`man/${name}`, text);
// bash-completion looks for a file named after the command.
for (const command of Object.keys(bin)) write(`bash-completion/completions/${command}`, BASH_COMPLETION);
write("zsh/site-functions/_urxvt", ZSH_COMPLETION);
write(`terminfo/${TERMINFO_NAME[0]}/${TERMINFO_NAME}`, compileTerminfo());
