import { readFileSync, readlinkSync, statSync } from "node:fs";
import type { Surface } from "../surface.ts";
import type { Child } from "./child.ts";

interface WorkingDirectoryParts {
  surface: Surface;
  child: Pick<Child, "pty" | "directory">;
}

interface Foreground {
  group?: string;
  directory?: string;
}

/** Where the user is: what OSC 7 said for as long as that can still be true, and else what /proc says. */
export class WorkingDirectory {
  private readonly parts: WorkingDirectoryParts;
  private atReport: Foreground = {};

  constructor(parts: WorkingDirectoryParts) {
    this.parts = parts;
  }

  /** A report is out of date once a shell that sends none has changed directory, or ssh has left the foreground. */
  get current(): { path: string | undefined; host?: string } {
    const { surface } = this.parts;
    if (!surface.built) return { path: undefined };
    const { workingDirectory: path, workingHost } = surface.emulator;
    const host = isThisMachine(workingHost) ? undefined : workingHost;
    const { group, directory } = this.foreground();
    const moved = host === undefined ? directory !== this.atReport.directory : group !== this.atReport.group;
    return path === undefined || (moved && directory) ? { path: directory } : { path, host };
  }

  /** A directory of this machine that exists. */
  get local(): string {
    const { path, host } = this.current;
    const candidates = [host === undefined ? path : undefined, this.foreground().directory, this.parts.child.directory];
    return candidates.find(isDirectory) ?? "/";
  }

  reported(): void {
    this.atReport = this.foreground();
  }

  /** The leader of the foreground job may have ended, or belong to another user. The shell then stands in. */
  private foreground(): Foreground {
    const pid = this.parts.child.pty?.pid;
    if (pid === undefined) return {};
    const stat = attempt(() => readFileSync(`/proc/${pid}/stat`, "latin1"));
    const group = stat?.slice(stat.lastIndexOf(")")).split(" ")[6];
    const directoryOf = (id: unknown) => attempt(() => readlinkSync(`/proc/${id}/cwd`));
    return { group, directory: directoryOf(group) ?? directoryOf(pid) };
  }
}

/** Shells differ in whether they add the domain. */
function isThisMachine(host: string): boolean {
  if (host === "" || host === "localhost") return true;
  const [given, ours] = [host, process.getBuiltinModule("node:os").hostname()].map((name) => `${name.toLowerCase()}.`);
  return given.startsWith(ours) || ours.startsWith(given);
}

export function isDirectory(path: string | undefined): boolean {
  return path !== undefined && attempt(() => statSync(`${path}/.`)) !== undefined;
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
