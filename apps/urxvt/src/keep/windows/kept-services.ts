import type { Keeping, PtyListener, PtyMaster, TerminalServices } from "@urxvt-ts/kernel";
import { type Blame, Penalty } from "./blame.ts";
import type { Resumption, Session } from "./session.ts";
import type { Snapshotter } from "./snapshotter.ts";

/** The services of a session's terminal: its pty is the session's, and its work is noted. */
export function keptServices(
  services: TerminalServices,
  { session, blame, resumption }: { session: Session; blame: Blame; resumption: Resumption | undefined },
  snapshotter: () => Snapshotter | undefined,
): TerminalServices {
  const { id, surroundings } = session;
  const lend = (listener: PtyListener, open: (listener: PtyListener) => unknown) =>
    session.lendPty(
      {
        ...listener,
        data(bytes, length) {
          snapshotter()?.recorder.output(length);
          listener.data(bytes, length);
        },
        drained(more) {
          listener.drained(more);
          snapshotter()?.drained(more);
        },
      },
      // The services that we are given make nothing else.
      (kept) => open(kept) as PtyMaster,
    );
  const keeping: Keeping = {
    get waitingTerminals() {
      return resumption?.waiting.length ?? 0;
    },
    stateOf: (extension) => new Map(surroundings.extensions).get(extension),
    setState(extension, json) {
      if (json === this.stateOf(extension)) return;
      surroundings.extensions = surroundings.extensions.filter(([name]) => name !== extension);
      if (json !== undefined) surroundings.extensions.push([extension, json]);
      snapshotter()?.recorder.changedUrgently();
    },
    run(whose, work) {
      if (whose === "extension") snapshotter()?.recorder.changed();
      return blame.run(id, whose, work);
    },
  };
  const { extensions } = services;
  const withoutExtensions = { declaredResources: () => [], attach: () => undefined };
  return {
    ...services,
    keeping,
    extensions: resumption && resumption.penalty >= Penalty.extensions ? withoutExtensions : extensions,
    spawnPty(options, listener) {
      const pty = lend(listener, (kept) => services.spawnPty(options, kept));
      if (!resumption) return pty;
      const { cols, rows, width, height } = options;
      // Only a change of size sends SIGWINCH, on which a program draws again what the snapshot has missed.
      if (!surroundings.detached) for (const extra of [1, 0]) pty.resize(cols, rows, width + extra, height);
      return pty;
    },
    adoptPty: (fd, listener) => lend(listener, (kept) => services.adoptPty(fd, kept)),
  };
}
