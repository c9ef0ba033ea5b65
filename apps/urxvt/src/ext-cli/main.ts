import { homedir } from "node:os";
import { type DisplayProvider, type Environment, loadSettings, messageOf, parseCommandLine } from "@urxvt-ts/kernel";
import { compose } from "../composition/container.ts";
import { exit, fail } from "../process/exit.ts";
import { restoreLauncherState } from "../process/launcher.ts";
import { print } from "../process/stdio.ts";
import { VERSION_LINE } from "../version.ts";
import { parseCommand, USAGE } from "./commands.ts";
import type { Context } from "./context.ts";

/** Without a display, the user's files still say what is enabled. */
async function serverResources(displays: DisplayProvider, env: Environment) {
  const display = env.DISPLAY ? await displays.connect(env.DISPLAY, env).catch(() => undefined) : undefined;
  const release = display?.retain();
  const resources = display?.serverResources() ?? {};
  release?.();
  return resources;
}

async function createContext(): Promise<Context> {
  const { displays, extensions } = compose();
  const env = { ...(process.env as Environment), HOME: homedir() };
  const commandLine = parseCommandLine(["urxvt"], () => []);
  const settings = loadSettings(commandLine, { env, server: await serverResources(displays, env), warn: () => {} });
  return {
    userFolder: `${env.HOME.replace(/\/+$/, "")}/.urxvt`,
    appFolder: extensions.options.appDirectory,
    published: extensions.options.catalog.known,
    settings,
    survey: () => extensions.survey(settings, env),
    print: (line) => print(`${line}\n`),
  };
}

/** `urxvt-ext`. */
export async function runExtCli(): Promise<void> {
  restoreLauncherState([]);
  const args = process.argv.slice(2);
  try {
    if (args[0] === "--version") print(VERSION_LINE);
    else if (args.length === 0 || args.includes("--help") || args.includes("-h")) print(`${USAGE}\n`);
    else parseCommand(args)(await createContext());
    exit(0);
  } catch (error) {
    fail("urxvt-ext", messageOf(error));
  }
}
