import { createRequire } from "node:module";
import { messageOf, UserError } from "@urxvt-ts/settings";

interface NativePty {
  open(cols: number, rows: number): { master: number; slave: number; pty: string };
}

/** node-pty's addon. Its JavaScript layer loses a child's last output, and spins while a write is blocked. */
export function nativePty(): NativePty {
  const require = createRequire(import.meta.url);
  let cause: string;
  try {
    return require("node-pty/build/Release/pty.node");
  } catch (error) {
    const unfit = (error as NodeJS.ErrnoException).code === "ERR_DLOPEN_FAILED";
    cause = unfit ? `does not load here (${messageOf(error).split("\n")[0]})` : "is missing";
  }
  try {
    // Built in another place, which node-pty knows.
    return require("node-pty").native;
  } catch {
    throw new UserError(
      `node-pty's native part ${cause}: install a compiler (g++, make, python3), then install urxvt-ts again`,
    );
  }
}
