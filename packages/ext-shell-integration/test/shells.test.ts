import { mkdirSync } from "node:fs";
import { executable } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { describe, expect, test } from "vitest";

/** Logs each mark, and the directory at each prompt. */
const PROBE = `import { appendFileSync } from "node:fs";
export default (self) => ({
  on_prompt_mark({ kind, col, status }) {
    const detail = { prompt: "", command: col, output: "", end: status }[kind];
    appendFileSync(self.env.HOME + "/marks", kind + detail + " ");
  },
  on_osc_seq: (code, url) => void (code === 7 && appendFileSync(self.env.HOME + "/urls", url + "\\n")),
});`;

const logging = (names) => Object.fromEntries(names.map((name) => [name, `echo ${name} >>~/read\n`]));
const FILES = {
  bash: {
    ...logging([".bash_login", ".profile"]),
    ".bashrc": "echo .bashrc >>~/read; set -u; PS1='$ '; PROMPT_COMMAND='last=$?'",
  },
  zsh: {
    ...logging([".zshenv", ".zprofile", ".zlogin", "z/.zshenv", "z/.zshrc"]),
    ".zshrc":
      "echo .zshrc >>~/read; setopt no_unset ksh_arrays; theme() { last=$?; PS1='$ ' }; precmd_functions+=(theme)",
  },
  fish: {
    ".config/fish/config.fish": "echo config.fish >>~/read; function fish_prompt; set -g last $status; echo '$ '; end",
    // Or it would start making these from all the man pages.
    ".local/share/fish/generated_completions/none": "",
  },
};

async function start(shell, { flags = [], env = {}, files = {} } = {}) {
  const rig = await testRig();
  for (const [name, text] of Object.entries({ ...FILES[shell], ...files, ".urxvt/ext/probe.ts": PROBE }))
    rig.write(name, text);
  const home = (text) => text.replaceAll("~", rig.home);
  const given = Object.fromEntries(Object.entries(env).map(([name, value]) => [name, home(value)]));
  const program = rig.spawn([executable(), "-geometry", "+0+0", "-pe", "shell-integration,probe", ...flags], {
    env: { SHELL: `/usr/bin/${shell}`, ...given },
  });
  await rig.xdotool("mousemove", 20, 20);
  await expect.poll(() => rig.read("marks")).toContain("prompt");
  /** Types a line, and gives what it wrote to the file `out`. */
  const run = async (line) => {
    rig.write("out", "");
    await rig.type(`${line} >~/out\n`);
    await expect.poll(() => rig.read("out")).toMatch(/\n$/);
    return rig.read("out").trim().replaceAll(rig.home, "~");
  };
  return { rig, program, run, read: () => rig.read("read").trim().split("\n") };
}

describe.each(["bash", "zsh", "fish"])("%s", (shell) => {
  test("marks prompts and commands, leaves the status to the user's prompt, and reports any directory", async () => {
    const { rig, run, program } = await start(shell);
    mkdirSync(rig.path("d é%;#"));
    const prompts = () =>
      rig.read("marks").replace(/(prompt |command2 )+/g, (all) => (all.endsWith("command2 ") ? "$ " : all));
    await rig.type("\n");
    await rig.type("cd d*; sh -c 'exit 3'\n");
    await expect.poll(prompts).toBe("$ output end3 $ ");
    expect(await run("echo $last")).toBe("3");
    expect(rig.read("urls").trim().split("\n").at(-1)).toMatch(/^file:\/\/[^/]+\/.*\/d%20%C3%A9%25%3B%23$/);
    expect(program.stderr).toBe("");
  });
});

test.each([
  ["bash", [], {}, [".bashrc"]],
  ["bash", ["-ls"], {}, [".bash_login"]],
  ["bash", ["-e", "bash", "--login"], { ENV: "~/mine" }, [".bash_login"]],
  ["zsh", ["-ls"], {}, [".zshenv", ".zprofile", ".zshrc", ".zlogin"]],
  ["zsh", [], { ZDOTDIR: "~/z" }, ["z/.zshenv", "z/.zshrc"]],
  ["fish", ["-ls"], {}, ["config.fish"]],
])("%s %j with %j reads %j, and passes on none of our settings", async (shell, flags, env, files) => {
  const { run, read } = await start(shell, { flags, env });
  expect(read()).toEqual(files);
  const passedOn = await run(`sh -c "env | grep -E '^(ENV|ZDOTDIR|URXVT_SAVED|URXVT_DEFAULT|POSIX)'; echo"`);
  expect(passedOn).toBe(
    Object.entries(env)
      .map((pair) => pair.join("="))
      .join("\n"),
  );
});

test("a login bash has the options and the history file of one that we did not start", async () => {
  const state = "{ shopt -p; set +o; echo $HISTFILE $0; }";
  const { rig, run } = await start("bash", { flags: ["-ls"] });
  const ours = await run(state);
  await rig.type("exec -l bash\n");
  expect(await run(state)).toBe(ours);
});

test.each(["bash", "zsh", "fish"])("a nested %s that sources its script once or twice marks once", async (shell) => {
  const { rig, run } = await start(shell);
  await rig.type(`exec ${shell}\n`);
  const source = `source $URXVT_SHELL_INTEGRATION/urxvt.${shell}`;
  await run(`${source}; ${source}; echo`);
  await expect.poll(() => rig.read("marks")).toMatch(/output .*command2 $/);
  rig.write("marks", "");
  await run("echo");
  await expect.poll(() => rig.read("marks").match(/output|end\d/g)).toEqual(["output", "end0"]);
});
