import { inheritedDescriptors, NotATerminal, UserError } from "@urxvt-ts/kernel";
import { limitOpenFiles } from "@urxvt-ts/libc";
import { warmUpFontconfig } from "@urxvt-ts/x11-backend";
import { checkConfig } from "./check-config/index.ts";
import { compose, type Services } from "./composition/container.ts";
import { exit } from "./process/exit.ts";
import { reportFailure } from "./process/failure.ts";
import { takeLaunch } from "./process/launch.ts";
import { closeAll, containFaults } from "./process/lifetime.ts";
import { logError, print } from "./process/stdio.ts";
import { onTermination } from "./process/termination.ts";
import { warmUpLater } from "./process/warm-up.ts";
import { VERSION_LINE } from "./version.ts";

const MIN_OPEN_FILES = 1024;

/** `urxvt`: the process lives as long as any terminal in it. */
export async function runTerminal(): Promise<void> {
  const inherited = inheritedDescriptors();
  const launch = takeLaunch();
  const { argv, env, cwd, heritage } = launch;
  // For the programs that extensions start through Node.
  if (heritage.openFiles) limitOpenFiles(Math.max(heritage.openFiles, MIN_OPEN_FILES));
  warmUpFontconfig();
  const services = compose({ inherit: inherited, heritage });
  const { manager, extensions } = services;
  containFaults(extensions);
  onTermination(launch, () => closeAll(manager));

  const passDescriptor = (fd: number) => {
    if (fd > 2 && !inherited.includes(fd)) throw new UserError(`pty-fd: descriptor ${fd} is not open`);
    // It is the terminal's now, and no later child's.
    if (fd > 2) inherited.splice(inherited.indexOf(fd), 1);
    return fd;
  };
  try {
    await manager.open({ argv, env, cwd, log: logError, passDescriptor });
  } catch (error) {
    exit(error instanceof NotATerminal ? await answer(error, services, env) : reportFailure("urxvt", error));
  }
  warmUpLater(manager.terminals);
  // One turn later, the last requests have gone to the X server.
  const exitIfEmpty = () => setImmediate(() => manager.terminals.size === 0 && exit(0));
  manager.onClose(exitIfEmpty);
  exitIfEmpty();
}

/** Serves a command line that wants no window, and returns the exit status. */
async function answer(
  { commandLine, message }: NotATerminal,
  { displays, extensions }: Services,
  env: Record<string, string>,
): Promise<number> {
  if (commandLine.request === "version") {
    print(VERSION_LINE);
    return 0;
  }
  if (commandLine.request === "check-config") {
    const { text, status } = await checkConfig({ commandLine, env, displays, extensions });
    print(text);
    return status;
  }
  logError(`${message.trimEnd()}\n`);
  return 1;
}
