import "reflect-metadata/lite";
import {
  adoptPty,
  type CommandLine,
  type Display,
  type DisplayProvider,
  ExtensionHost,
  type Launch,
  type PtyOptions,
  spawnPty,
  Terminal,
  TerminalManager,
  type TerminalServices,
} from "@urxvt-ts/kernel";
import { X11Displays } from "@urxvt-ts/x11-backend";
import { container, type DependencyContainer, instanceCachingFactory } from "tsyringe";
import { logError } from "../process/stdio.ts";
import { extensionOptions, readImage } from "./extension-options.ts";

/** Tokens for what has no class of its own. */
const DISPLAYS = Symbol("displays");
const TERMINAL_SERVICES = Symbol("terminal services");
const DISPLAY = Symbol("display");
const COMMAND_LINE = Symbol("command line");
const LAUNCH = Symbol("launch");

export interface Services {
  displays: DisplayProvider;
  extensions: ExtensionHost;
  manager: TerminalManager;
}

/** Puts the process together. The programs in its terminals get the descriptors in `inherit`, and the `heritage`. */
export function compose({ inherit, heritage }: Pick<PtyOptions, "inherit" | "heritage"> = {}): Services {
  const root = container.createChildContainer();
  const once = <Service>(make: () => Service) => ({ useFactory: instanceCachingFactory(make) });
  const supervisor = () => root.resolve(ExtensionHost).supervisor;

  root.register(
    DISPLAYS,
    once(
      () =>
        new X11Displays({
          warn: (message) => logError(`urxvt: ${message}\n`),
          readImage,
          blocking: (wait) => supervisor().waiting(wait),
        }),
    ),
  );
  root.register(
    ExtensionHost,
    once(() => new ExtensionHost(extensionOptions(heritage))),
  );
  root.register(
    TERMINAL_SERVICES,
    once<Omit<TerminalServices, "manager">>(() => ({
      spawnPty: (options, listener) => spawnPty({ ...options, inherit, heritage }, listener),
      adoptPty,
      extensions: root.resolve(ExtensionHost),
    })),
  );
  root.register(
    TerminalManager,
    once(
      () =>
        new TerminalManager({
          ...root.resolve<TerminalServices>(TERMINAL_SERVICES),
          displays: root.resolve(DISPLAYS),
          createTerminal: (...request) => terminalScope(root, ...request).resolve(Terminal),
        }),
    ),
  );
  root.register(Terminal, {
    useFactory: (scope) =>
      new Terminal(
        { ...scope.resolve<TerminalServices>(TERMINAL_SERVICES), manager: scope.resolve(TerminalManager) },
        scope.resolve(DISPLAY),
        scope.resolve(COMMAND_LINE),
        scope.resolve(LAUNCH),
      ),
  });

  return {
    displays: root.resolve(DISPLAYS),
    extensions: root.resolve(ExtensionHost),
    manager: root.resolve(TerminalManager),
  };
}

/** A child container with what is one terminal's own. */
function terminalScope(
  root: DependencyContainer,
  display: Display,
  commandLine: CommandLine,
  launch: Launch,
): DependencyContainer {
  return root
    .createChildContainer()
    .registerInstance(DISPLAY, display)
    .registerInstance(COMMAND_LINE, commandLine)
    .registerInstance(LAUNCH, launch);
}
