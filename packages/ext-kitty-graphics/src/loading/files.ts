import { constants } from "node:fs";
import { open, realpath, stat, unlink } from "node:fs/promises";
import { type Command, Refusal } from "../command.ts";

const SHARED_MEMORY = "/dev/shm";
const TEMPORARY_MARK = "tty-graphics-protocol";
const PIECE_BYTES = 1 << 20;
/** Shared memory may be rounded up to whole pages, of at most this size. */
const PAGE_BYTES = 1 << 16;

/** The one answer, whatever is wrong, so that it tells nothing of the file. ranger falls back only on this code. */
export const unreadable = () => new Refusal("EBADF", "the file cannot be read; send the bytes");

/** Reads up to `most` bytes of the regular file or the shared memory that a command names, and tidies up as it asks. */
export async function* readNamed(
  command: Command,
  name: string,
  most: number,
  tmpdir = "/tmp",
): AsyncGenerator<Buffer> {
  try {
    const path = await locate(command.t, name);
    const file = await open(
      path,
      constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY | constants.O_NOFOLLOW,
    );
    try {
      // If another kind of file has just taken its place, that has no size.
      const { size } = await file.stat();
      const end = Math.min(size, command.O + Math.min(command.S || most, most));
      // Memory that is much larger than the picture is some other program's.
      const spent =
        command.t === "s" ? size - (end - command.O) < PAGE_BYTES : await isTemporary(command.t, path, tmpdir);
      if (spent) await unlink(path).catch(() => {});
      for (let at = command.O; at < end; at += PIECE_BYTES) {
        const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(Math.min(PIECE_BYTES, end - at)), {
          position: at,
        });
        yield buffer.subarray(0, bytesRead);
      }
    } finally {
      await file.close();
    }
  } catch {
    throw unreadable();
  }
}

/** Opening a device can have effects, so that is ruled out first. */
async function locate(medium: string, name: string): Promise<string> {
  if (!(medium === "s" ? /^\/?[^/]+$/ : /^\//).test(name)) throw unreadable();
  const path = medium === "s" ? `${SHARED_MEMORY}/${name}` : await realpath(name);
  if (/^\/(proc|sys|dev(?!\/shm\/))\//.test(path) || !(await stat(path)).isFile()) throw unreadable();
  return path;
}

async function isTemporary(medium: string, path: string, tmpdir: string): Promise<boolean> {
  if (medium !== "t" || !path.includes(TEMPORARY_MARK)) return false;
  const folders = await Promise.all(
    ["/tmp", SHARED_MEMORY, tmpdir].map((folder) => realpath(folder).catch(() => "/tmp")),
  );
  return folders.some((folder) => path.startsWith(`${folder}/`));
}
