import { RXVTNAME, type Term } from "@urxvt-ts/api";

/** Opens a window with this terminal's flags, in its current directory. It runs `command`, or else the shell. */
export function openWindow(term: Term, command: readonly string[] = []): void {
  const [name = RXVTNAME, ...args] = term.argv;
  const flags = args.slice(0, args.includes("-e") ? args.indexOf("-e") : undefined);
  const ownWindow = ["+embed", "+pty-fd", "-cd", term.local_directory];
  term.new(term.env, name, ...flags, ...ownWindow, ...(command.length > 0 ? ["-e", ...command] : []));
}
