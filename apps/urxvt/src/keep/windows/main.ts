// The process that owns the windows of `urxvtd --keep`. The keeper starts it, and again whenever it ends.
import { showControls, UserError } from "@urxvt-ts/kernel";
import { inheritedDescriptors } from "@urxvt-ts/libc";
import { compose } from "../../composition/container.ts";
import { parseDaemonFlags } from "../../daemon/flags.ts";
import { prepareToServe } from "../../daemon/main.ts";
import { Server } from "../../daemon/server.ts";
import { exit } from "../../process/exit.ts";
import { reportFailure } from "../../process/failure.ts";
import { type OwnLaunch, takeLaunch } from "../../process/launch.ts";
import { closeAll } from "../../process/lifetime.ts";
import { logError } from "../../process/stdio.ts";
import { Link } from "../link.ts";
import { LINK_VARIABLE } from "../names.ts";
import { Holdings } from "./holdings.ts";
import { Mover } from "./mover.ts";
import type { Session } from "./session.ts";
import { Sessions } from "./sessions.ts";

export async function runWindows(): Promise<void> {
  inheritedDescriptors();
  const launch = takeLaunch();
  const link = new Link(Number(launch.env[LINK_VARIABLE]));
  for (const env of [launch.env, process.env]) delete env[LINK_VARIABLE];
  try {
    await serve(launch, link);
  } catch (error) {
    exit(reportFailure("urxvtd", error));
  }
}

async function serve(launch: OwnLaunch, link: Link): Promise<void> {
  const holdings = new Holdings(link);
  const sessions: Sessions = new Sessions(holdings, (session) => mover.displayLost(session));
  const services = compose({ heritage: launch.heritage, construct: sessions.createTerminal });
  const mover = new Mover(sessions, services, launch.env);
  let server: Server | undefined;
  let hasKeeper = true;

  const endSessions = () => {
    for (const session of sessions.all.values()) session.moving = false;
    closeAll(services.manager);
    for (const session of sessions.all.values()) sessions.end(session);
  };
  const quit = () => {
    endSessions();
    link.send(["quit"]);
    // The client returns when we end, and the socket's file must be gone by then.
    while (hasKeeper && link.next());
    exit(0);
  };
  const restart = async () => {
    await server?.finish();
    await mover.after(async () => {
      await Promise.all(Array.from(sessions.all.values(), ({ pty }) => pty?.freeze()));
      for (const { occupant } of sessions.all.values()) occupant?.saveLast();
      link.send(["restart"]);
      exit(0);
    });
  };

  link.listen(
    ({ message }) => {
      if (message[0] !== "quit") return;
      // The keeper reads no more, and what it holds goes with it.
      link.mute();
      endSessions();
      exit(0);
    },
    () => {
      hasKeeper = false;
      logError("urxvtd: the keeper has gone; the windows stay, but will not outlive this process\n");
    },
  );
  for (const signal of ["SIGTERM", "SIGINT"]) process.on(signal, () => (hasKeeper ? void restart() : quit()));
  const flags = parseDaemonFlags(launch.argv.slice(1));
  if (flags.switches.has("openDisplay")) {
    const opening = services.displays
      .connect(launch.env.DISPLAY || ":0", launch.env)
      .then((display) => display.retain());
    // At a later start the display may be gone, and the programs must run on.
    await (holdings.last.lifeMs === 0 ? opening : opening.catch(() => {}));
  }
  prepareToServe(flags, services);
  process.chdir("/");
  if (holdings.last.status >= 0) {
    sessions.blame.watchCallbacks(() => sessions.idOf(services.extensions.supervisor.current?.home.keeping));
  }
  link.send(["ready"]);
  await mover.resumeAll();
  server = new Server(holdings.listener, {
    open: (request) => services.manager.open(request),
    quit,
    log: logError,
    keep: {
      list: () => mover.after(() => describe([...sessions.all.values()])),
      attach: (ids, env, log) => mover.attach(ids, env, log),
      restart() {
        if (!hasKeeper) throw new UserError("the keeper has gone, so the windows would not come back");
        void restart();
      },
    },
  });
}

/** A line for each terminal. The container of tabs is none to the user. */
function describe(sessions: readonly Session[]): string {
  const rows = sessions
    .filter(({ pty, surroundings }) => pty || !surroundings.container)
    .map(({ id, pty, surroundings, occupant }) => {
      const place = surroundings.detached ? "detached" : (occupant?.terminal.display.name ?? "");
      return [`${id}`, place, `${pty?.master.pid ?? "-"}`, showControls(occupant?.terminal.titles.title ?? "")];
    });
  const widths = [0, 1, 2].map((column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => `${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ")}\n`).join("");
}
