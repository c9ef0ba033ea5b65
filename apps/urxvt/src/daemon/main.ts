import { inheritedDescriptors, lockMemory } from "@urxvt-ts/libc";
import { compose } from "../composition/container.ts";
import { socketPath } from "../ipc/socket-path.ts";
import { exit } from "../process/exit.ts";
import { type OwnLaunch, takeLaunch } from "../process/launch.ts";
import { closeAll, containFaults, onTermination, reportFailure } from "../process/lifetime.ts";
import { logError, print } from "../process/stdio.ts";
import { VERSION_LINE } from "../version.ts";
import { startInBackground, takeReadySignal } from "./background.ts";
import { type DaemonFlags, parseDaemonFlags, USAGE } from "./flags.ts";
import { activatedSocket, claimSocket, type ListeningSocket } from "./listening-socket.ts";
import { releaseMemoryAfterClosings } from "./memory.ts";
import { Server } from "./server.ts";

/** `urxvtd`. */
export async function runDaemon(): Promise<void> {
  // None is passed on, and this makes sure of it.
  inheritedDescriptors();
  const launch = takeLaunch();
  const { argv, env } = launch;
  const signalReady = takeReadySignal(env);
  try {
    const flags = parseDaemonFlags(argv.slice(1));
    const { switches } = flags;
    if (switches.has("help") || switches.has("version")) {
      print(switches.has("help") ? USAGE : VERSION_LINE);
      exit(0);
    }
    const activated = activatedSocket(process.env);
    // A service manager has already put the daemon in the background.
    if (switches.has("fork") && !signalReady && !activated) exit(startInBackground(argv.slice(1), launch));
    await serve(flags, launch, activated);
    signalReady?.();
  } catch (error) {
    exit(reportFailure("urxvtd", error));
  }
}

async function serve(
  { switches, code }: DaemonFlags,
  launch: OwnLaunch,
  activated: ListeningSocket | undefined,
): Promise<void> {
  const { env, heritage } = launch;
  const { manager, displays, extensions } = compose({ heritage });
  let socket = activated;
  const cleanUp = () => {
    socket?.release();
    closeAll(manager);
  };
  const quit = () => {
    cleanUp();
    exit(0);
  };
  containFaults(extensions);
  onTermination(launch, cleanUp);
  releaseMemoryAfterClosings(manager);

  if (switches.has("openDisplay")) (await displays.connect(env.DISPLAY || ":0", env)).retain(() => setImmediate(quit));
  for (const text of code) extensions.evaluate(text, "urxvtd -e", logError);
  const refusal = switches.has("lockMemory") && lockMemory();
  if (refusal) logError(`urxvtd: cannot lock memory: ${refusal}\n`);
  socket ??= claimSocket(socketPath(process.env));
  process.chdir("/");
  new Server(socket.fd, { open: (launch) => manager.open(launch), quit, log: logError });
  if (!switches.has("quiet")) print(`rxvt-unicode daemon listening on ${socket.name}.\n`);
}
