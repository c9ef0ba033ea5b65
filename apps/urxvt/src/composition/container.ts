import "reflect-metadata/lite";
import {
  adoptPty,
  type CommandLine,
  type Display,
  type DisplayProvider,
  descriptorAlarm,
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
import { withTerminfo } from "./terminfo.ts";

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
  /** For a terminal that the manager is not to know. */
  createTerminal(display: Display, commandLine: CommandLine, launch: Launch): Terminal;
}

/** The programs in the terminals get the descriptors in `inherit`, and the `heritage`. */
interface Options extends Pick<PtyOptions, "inherit" | "heritage"> {
  construct?: (...request: ConstructorParameters<typeof Terminal>) => Terminal;
}

/** Puts the process together. */
export function compose({
  inherit,
  heritage,
  construct = (...request) => new Terminal(...request),
}: Options = {}): Services {
  const root = container.createChildContainer();
  const once = <Service>(make: () => Service) => ({ useFactory: instanceCachingFactory(make) });
  const createTerminal: Services["createTerminal"] = (...request) => terminalScope(root, ...request).resolve(Terminal);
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
      spawnPty: (options, listener) =>
        spawnPty({ ...options, env: withTerminfo(options.env), inherit, heritage }, listener),
      adoptPty,
      alarm: descriptorAlarm,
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
          createTerminal,
        }),
    ),
  );
  root.register(Terminal, {
    useFactory: (scope) =>
      construct(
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
    createTerminal,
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
