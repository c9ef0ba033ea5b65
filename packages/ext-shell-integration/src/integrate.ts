import type { ChildProgram } from "@urxvt-ts/api";

/** With any other argument a shell may run a script, or be told which files to read, so it is left alone. */
const INTERACTIVE = /^(?:-[il]+|--login|--interactive)$/;

/** Has an interactive bash, zsh or fish read its script in `scripts`. Each undoes what is set here for its sake. */
export function integrate(program: ChildProgram, scripts: string): void {
  const { file, args, env } = program;
  env.URXVT_SHELL_INTEGRATION = scripts;
  if (!args.every((arg) => INTERACTIVE.test(arg))) return;
  const shell = file.split("/").at(-1);
  if (shell === "bash") integrateBash(program, `${scripts}/start.bash`);
  else if (shell === "zsh") replace(env, "ZDOTDIR", `${scripts}/zsh`);
  else if (shell === "fish") args.push("--init-command", "source $URXVT_SHELL_INTEGRATION/urxvt.fish");
}

function integrateBash({ argv0, args, env }: ChildProgram, script: string): void {
  // In POSIX mode it reads neither file.
  if (env.POSIXLY_CORRECT !== undefined) return;
  const isLogin = argv0?.startsWith("-") || args.some((arg) => /^-i*l|^--login/.test(arg));
  if (!isLogin) return void args.unshift("--rcfile", script);
  // A login shell ignores --rcfile. In POSIX mode it reads $ENV alone, and expands it first.
  args.unshift("--posix");
  replace(env, "ENV", "$URXVT_SHELL_INTEGRATION/start.bash");
  // That mode also has another history file, which is chosen before any script runs.
  if (env.HISTFILE === undefined) env.URXVT_DEFAULT_HISTFILE = "1";
}

function replace(env: Record<string, string>, name: string, value: string): void {
  if (env[name] !== undefined) env[`URXVT_SAVED_${name}`] = env[name];
  env[name] = value;
}
