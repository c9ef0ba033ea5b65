import { type CommandLine, helpText, loadSettings, messageOf, parseCommandLine, UserError } from "@urxvt-ts/settings";
import type { Display, DisplayProvider, Environment } from "../display/index.ts";
import type { Launch } from "./launch.ts";
import { Terminal, type TerminalServices } from "./terminal.ts";

export interface ManagerServices extends Omit<TerminalServices, "manager"> {
  displays: DisplayProvider;
  /** Lets the composition root build each terminal from services of its own. */
  createTerminal?(display: Display, commandLine: CommandLine, launch: Launch): Terminal;
}

/** The command line asks for something other than a window: help, the version or a check of the configuration. */
export class NotATerminal extends UserError {
  readonly commandLine: CommandLine;

  constructor(commandLine: CommandLine, text: string) {
    super(text);
    this.commandLine = commandLine;
  }
}

/** Opens terminals, and knows all that live in this process. */
export class TerminalManager {
  /** Oldest first; those still starting or already closing are included. */
  readonly terminals = new Set<Terminal>();
  private readonly services: ManagerServices;
  private readonly closeListeners = new Set<(terminal: Terminal) => void>();

  constructor(services: ManagerServices) {
    this.services = services;
  }

  /** Rejects with a `UserError` when the terminal cannot start. */
  async open(launch: Launch): Promise<Terminal> {
    const commandLine = await this.parseWithServerResources(launch);
    const display = await this.services.displays.connect(displayName(launch.env, commandLine), launch.env);
    const terminal = this.openOn(display, commandLine, launch);
    await terminal.child.postponedStart?.catch((error) => {
      terminal.destroy();
      throw error;
    });
    return terminal;
  }

  /** Opens a terminal before returning, on a display that is already connected. */
  openNow(launch: Launch): Terminal {
    const commandLine = this.parse(launch);
    const name = displayName(launch.env, commandLine);
    const display = this.services.displays.connected(name);
    if (!display) throw new UserError(`an extension can open a terminal only on a display in use, and ${name} is not`);
    const terminal = this.openOn(display, commandLine, launch);
    terminal.child.postponedStart?.catch((error) => {
      terminal.warn(messageOf(error));
      terminal.destroy();
    });
    return terminal;
  }

  onClose(listener: (terminal: Terminal) => void): () => void {
    this.closeListeners.add(listener);
    return () => this.closeListeners.delete(listener);
  }

  /** An unknown flag may belong to an extension in a `perl-lib` that only the server's resources name. */
  private async parseWithServerResources(launch: Launch): Promise<CommandLine> {
    const { displays } = this.services;
    // Parsing may ask that server, and must not block on one that is paused.
    if (displays.connected(displayName(launch.env))) await displays.connect(displayName(launch.env), launch.env);
    try {
      return this.parse(launch);
    } catch (error) {
      if (error instanceof NotATerminal || !launch.env.DISPLAY) throw error;
      const display = await this.services.displays.connect(launch.env.DISPLAY, launch.env).catch(() => {
        throw error;
      });
      try {
        return this.parse(launch);
      } catch (again) {
        display.retain()();
        throw again;
      }
    }
  }

  private parse(launch: Launch): CommandLine {
    const declared = () => this.services.extensions.declaredResources(launch.env, this.perlLib(launch));
    const commandLine = parseCommandLine(launch.argv, declared);
    const { request } = commandLine;
    if (request === undefined) return commandLine;
    throw new NotATerminal(
      commandLine,
      request === "check-config" || request === "version"
        ? `run urxvt --${request} instead`
        : helpText(request, declared),
    );
  }

  /** `perl-lib` decides which flags exist, so it is needed before the command line can be parsed. */
  private perlLib({ argv, env }: Launch): string | undefined {
    const flag = argv.findLastIndex((word) => word === "-perl-lib" || word === "--perl-lib");
    if (flag > 0) return argv[flag + 1];
    const server = this.services.displays.connected(displayName(env))?.serverResources() ?? {};
    const bare = parseCommandLine(argv.slice(0, 1), () => []);
    return loadSettings(bare, { env, server, warn: () => {} }).text("perl-lib");
  }

  private openOn(display: Display, commandLine: CommandLine, launch: Launch): Terminal {
    const release = display.retain();
    let terminal: Terminal;
    try {
      terminal =
        this.services.createTerminal?.(display, commandLine, launch) ??
        new Terminal({ ...this.services, manager: this }, display, commandLine, launch);
    } catch (error) {
      release();
      throw error;
    }
    this.terminals.add(terminal);
    terminal.onDestroyed(() => {
      this.terminals.delete(terminal);
      release();
      for (const listener of this.closeListeners) listener(terminal);
    });
    try {
      terminal.start();
    } catch (error) {
      terminal.destroy();
      throw error;
    }
    return terminal;
  }
}

function displayName(env: Environment, commandLine?: CommandLine): string {
  return commandLine?.display ?? (env.DISPLAY || ":0");
}
