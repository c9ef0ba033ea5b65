import { UserError } from "@urxvt-ts/kernel";
import { create, link } from "./authoring.ts";
import type { Context } from "./context.ts";
import { info, list, listNames } from "./describe.ts";
import { add, remove } from "./install.ts";

export const USAGE = `Usage: urxvt-ext COMMAND

  list [--names]    Show the installed extensions
  info NAME         Show an extension's keys and resources
  add SOURCE...     Install into ~/.urxvt, from a name, tarball, folder or git URL
  remove NAME...    Undo add
  new NAME          Make the package urxvt-ext-NAME in this folder
  link [FOLDER]     Give an editor the API's types there; by default in ~/.urxvt/ext`;

interface Command {
  /** The least and the most arguments. */
  takes: [number, number];
  run(context: Context, args: string[]): void;
}

const forEach = (act: (context: Context, arg: string) => void, most: number): Command => ({
  takes: [1, most],
  run(context, args) {
    for (const arg of args) act(context, arg);
  },
});

const COMMANDS = new Map<string, Command>([
  ["list", { takes: [0, 0], run: list }],
  ["list --names", { takes: [0, 0], run: listNames }],
  ["info", forEach(info, 1)],
  ["add", forEach(add, Number.POSITIVE_INFINITY)],
  ["remove", forEach(remove, Number.POSITIVE_INFINITY)],
  ["new", forEach(create, 1)],
  ["link", { takes: [0, 1], run: (context, [folder]) => link(context, folder) }],
]);

/** Checks the command line, and gives the work that it asks for. */
export function parseCommand([word, ...rest]: string[]): (context: Context) => void {
  const name = [word, ...rest.filter((arg) => arg.startsWith("-"))].join(" ");
  const args = rest.filter((arg) => !arg.startsWith("-"));
  const command = COMMANDS.get(name);
  if (!command) throw new UserError(`unknown command "${name}"; see urxvt-ext --help`);
  const [least, most] = command.takes;
  if (args.length < least) throw new UserError(`${name} needs an argument; see urxvt-ext --help`);
  if (args.length > most) throw new UserError(`${name}: unexpected argument "${args[most]}"`);
  return (context) => command.run(context, args);
}
