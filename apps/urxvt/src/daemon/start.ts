import { inheritedDescriptors } from "@urxvt-ts/libc";
import { exit } from "../process/exit.ts";
import { reportFailure } from "../process/failure.ts";
import { type OwnLaunch, takeLaunch } from "../process/launch.ts";
import { print } from "../process/stdio.ts";
import { VERSION_LINE } from "../version.ts";
import { startInBackground, takeReadySignal } from "./background.ts";
import { type DaemonFlags, parseDaemonFlags, USAGE } from "./flags.ts";
import { activatedSocket, type ListeningSocket } from "./listening-socket.ts";

/** Resolves once clients are served. `activated` is the socket from systemd, if it has passed one. */
type Serve = (
  flags: DaemonFlags,
  launch: OwnLaunch,
  activated: ListeningSocket | undefined,
) => Promise<ListeningSocket>;

/** What `urxvtd` does with and without `--keep`. */
export async function startDaemon(serve: Serve): Promise<void> {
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
    const { name } = await serve(flags, launch, activated);
    process.chdir("/");
    if (!switches.has("quiet")) print(`rxvt-unicode daemon listening on ${name}.\n`);
    signalReady?.();
  } catch (error) {
    exit(reportFailure("urxvtd", error));
  }
}
