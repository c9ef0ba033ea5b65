// `urxvtd --keep`. The build leaves all of the kernel but its errors out of this bundle, so that the process stays small.

import { claimSocket } from "../../daemon/listening-socket.ts";
import { startDaemon } from "../../daemon/start.ts";
import { socketPath } from "../../ipc/socket-path.ts";
import { onTermination } from "../../process/termination.ts";
import { Keeper } from "./keeper.ts";

export function runKeeper(): Promise<void> {
  return startDaemon(async (_flags, launch, activated) => {
    const socket = activated ?? claimSocket(socketPath(process.env));
    const keeper = new Keeper(launch, socket);
    onTermination(launch, () => keeper.endAll());
    process.on("SIGHUP", () => keeper.signal("SIGHUP"));
    await keeper.started;
    return socket;
  });
}
