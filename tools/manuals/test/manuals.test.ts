import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { SETTINGS } from "@urxvt-ts/kernel";
import { executable, until } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";
import { DAEMON_FLAGS, EXT_COMMANDS } from "../src/flags.ts";
import { fromMarkdown } from "../src/roff.ts";

const bin = dirname(executable());
const share = join(bin, "../share");
const env = { PATH: `${bin}:${process.env.PATH}`, LANG: "C.UTF-8", MANWIDTH: "200", HOME: share };

function man(file: string, input?: string): string {
  const { stdout, stderr } = spawnSync("man", ["--warnings", "--local-file", file], { env, input, encoding: "utf8" });
  expect(stderr).toBe("");
  return stdout;
}

test("Markdown keeps its text through roff", () => {
  const markdown =
    "# Topic\n\n.dot `a\\b -x 'q' ~/^` **é** <&>\n\n| Key | Does |\n|---|---|\n| `C-a` | this \\| that |";
  const shown = man("-", `.TH T 1\n${fromMarkdown(markdown)}\n`);
  expect(shown).toContain(".dot a\\b -x 'q' ~/^ é <&>");
  expect(shown).toMatch(/C-a +this \| that/);
});

test("each executable has a man page that formats without a warning, and urxvt's has every setting", () => {
  for (const name of readdirSync(bin).filter((file) => file.startsWith("urxvt"))) {
    expect(man(`${share}/man/man1/${name}.1`)).toContain(name);
  }
  expect(man(`${share}/man/man7/urxvt-extensions.7`)).toContain("KUAKE");
  const page = man(`${share}/man/man1/urxvt.1`);
  expect([...SETTINGS.keys()].filter((name) => !page.includes(`-${name}`))).toEqual([]);
});

test("completion knows the daemon's flags and urxvt-ext's commands as their help does", () => {
  const help = (name: string) => Object.values(spawnSync(executable(name), ["--help"]).output).join("");
  const flags = help("urxvtd").match(/(?<= )--?[a-z]+/g);
  expect(DAEMON_FLAGS.flatMap(({ spellings }) => spellings)).toEqual(flags);
  expect(EXT_COMMANDS).toEqual(help("urxvt-ext").match(/(?<=^ {2})[a-z]+/gm));
});

const SHELLS = {
  bash: [`source ${share}/bash-completion/completions/urxvt`, "bash --noprofile --rcfile .rc"],
  zsh: [`fpath=(${share}/zsh/site-functions $fpath); autoload compinit; compinit -u`, "zsh"],
};

test.each(Object.keys(SHELLS))("%s completes flags, choices, extensions and commands", async (shell) => {
  const rig = await testRig();
  const [setup, command] = SHELLS[shell];
  for (const file of [".rc", ".zshrc"]) rig.write(file, `${setup}\nPS1='> '\n`);
  const term = await rig.open({ script: `exec ${command}`, env: { PATH: env.PATH } });
  const line = async () => (await term.screen()).findLast(Boolean);
  await until("a prompt", async () => (await line()) === ">");

  for (const [typed, completed] of [
    ["urxvt -saveL", "urxvt -saveLines"],
    ["urxvtc +visualB", "urxvtc +visualBell"],
    ["urxvt -scrollstyle pl", "urxvt -scrollstyle plain"],
    ["urxvt -pe matcher,kua", "urxvt -pe matcher,kuake"],
    ["urxvt -e xdotoo", "urxvt -e xdotool"],
    ["urxvtd --open", "urxvtd --opendisplay"],
    ["urxvt-ext info tabb", "urxvt-ext info tabbed"],
  ]) {
    await rig.key("ctrl+u");
    await rig.type(`${typed}\t`);
    // zsh offers a comma after an item of a list.
    await expect.poll(async () => (await line()).replace(/,$/, "")).toBe(`> ${completed}`);
  }
});

test("the desktop entry is valid", () => {
  expect(execFileSync("desktop-file-validate", [`${share}/applications/urxvt-ts.desktop`], { encoding: "utf8" })).toBe(
    "",
  );
});
