import { accessSync, constants, statSync } from "node:fs";
import { resolve } from "node:path";
import { reapOnExit } from "@urxvt-ts/anyevent";
import { describeErrno, EINVAL, ENOEXEC, encodeOsText, posixSpawn, type SpawnRequest } from "@urxvt-ts/libc";
import { UserError } from "@urxvt-ts/settings";

const DEFAULT_PATH = "/usr/local/bin:/usr/bin:/bin";
const SHELL = "/bin/sh";

type Surroundings = Omit<SpawnRequest, "path" | "argv">;

/** Runs `file` as `execvp` would in the child's own environment. Throws a `UserError` if it cannot. */
export function startProcess(file: string, argv: readonly string[], surroundings: Surroundings): number {
  const { cwd, env } = surroundings;
  checkDirectory(cwd);
  const path = file.includes("/") ? file : findCommand(file, env.PATH ?? DEFAULT_PATH, cwd);
  if (path === undefined) throw new UserError(`cannot run "${file}": command not found`);
  let { pid, errno } = posixSpawn({ ...surroundings, path, argv });
  if (errno === ENOEXEC) {
    ({ pid, errno } = posixSpawn({ ...surroundings, path: SHELL, argv: [SHELL, path, ...argv.slice(1)] }));
  }
  if (errno !== 0) throw new UserError(`cannot run "${file}": ${describeErrno(errno)}`);
  return pid;
}

/** Whether `startProcess` would get as far as running the file. */
export function canStart(file: string, { cwd, env }: Pick<Surroundings, "cwd" | "env">): boolean {
  const path = file.includes("/") ? resolve(cwd, file) : findCommand(file, env.PATH ?? DEFAULT_PATH, cwd);
  try {
    if (path === undefined || directoryFault(cwd)) return false;
    accessSync(encodeOsText(path), constants.X_OK);
    return statSync(encodeOsText(path)).isFile();
  } catch {
    return false;
  }
}

/**
 * Starts a program that may outlive the terminal, and leaves no zombie. If it cannot be run, `warn` is told why and
 * the process that is returned exits with 255.
 */
export function spawnDetached(
  argv: readonly string[],
  { env, cwd, heritage, warn }: Pick<Surroundings, "env" | "cwd" | "heritage"> & { warn?: (message: string) => void },
): number | undefined {
  if (argv.length === 0) return undefined;
  let pid: number;
  try {
    // The terminal's directory may have been removed since it started.
    pid = startProcess(argv[0], argv, { env, heritage, cwd: directoryFault(cwd) ? "/" : cwd });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    warn?.(error.message);
    const failure = posixSpawn({ path: SHELL, argv: [SHELL, "-c", "exit 255"], env: {}, cwd: "/" });
    if (failure.errno !== 0) return undefined;
    pid = failure.pid;
  }
  reapOnExit(pid).unref();
  return pid;
}

function checkDirectory(path: string): void {
  const fault = directoryFault(path);
  if (fault) throw new UserError(`cannot change to directory "${path}": ${fault}`);
}

function directoryFault(path: string): string | undefined {
  try {
    accessSync(encodeOsText(`${path}/.`), constants.X_OK);
    return undefined;
  } catch (error) {
    return describeErrno(-((error as NodeJS.ErrnoException).errno ?? -EINVAL));
  }
}

/** The first executable of that name; failing that, the first file, so that the error is about its permissions. */
function findCommand(name: string, searchPath: string, cwd: string): string | undefined {
  let refused: string | undefined;
  for (const directory of searchPath.split(":")) {
    const path = resolve(cwd, directory, name);
    const bytes = encodeOsText(path);
    let isFile = false;
    try {
      isFile = statSync(bytes, { throwIfNoEntry: false })?.isFile() ?? false;
      if (!isFile) continue;
      accessSync(bytes, constants.X_OK);
      return path;
    } catch {
      if (isFile) refused ??= path;
    }
  }
  return refused;
}
