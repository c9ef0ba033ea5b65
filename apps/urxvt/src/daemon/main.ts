import { lockMemory } from "@urxvt-ts/libc";
import { compose, type Services } from "../composition/container.ts";
import { socketPath } from "../ipc/socket-path.ts";
import { exit } from "../process/exit.ts";
import { closeAll, containFaults } from "../process/lifetime.ts";
import { logError } from "../process/stdio.ts";
import { onTermination } from "../process/termination.ts";
import { warmUpLater } from "../process/warm-up.ts";
import type { DaemonFlags } from "./flags.ts";
import { claimSocket } from "./listening-socket.ts";
import { releaseMemoryAfterClosings } from "./memory.ts";
import { Server } from "./server.ts";
import { startDaemon } from "./start.ts";

/** `urxvtd`, without `--keep`. */
export function runDaemon(): Promise<void> {
  return startDaemon(async (flags, launch, activated) => {
    const { env, heritage } = launch;
    const services = compose({ heritage });
    const { manager, displays } = services;
    let socket = activated;
    const cleanUp = () => {
      socket?.release();
      closeAll(manager);
    };
    const quit = () => {
      cleanUp();
      exit(0);
    };
    onTermination(launch, cleanUp);
    if (flags.switches.has("openDisplay")) {
      (await displays.connect(env.DISPLAY || ":0", env)).retain(() => setImmediate(quit));
    }
    prepareToServe(flags, services);
    socket ??= claimSocket(socketPath(process.env));
    new Server(socket.fd, { open: (request) => manager.open(request), quit, log: logError });
    return socket;
  });
}

/** For a process that is about to host the daemon's windows. */
export function prepareToServe({ switches, code }: DaemonFlags, { manager, extensions }: Services): void {
  containFaults(extensions);
  releaseMemoryAfterClosings(manager);
  warmUpLater();
  for (const text of code) extensions.evaluate(text, "urxvtd -e", logError);
  const refusal = switches.has("lockMemory") && lockMemory();
  if (refusal) logError(`urxvtd: cannot lock memory: ${refusal}\n`);
}
