import { createRequire } from "node:module";
import { UserError } from "../user-error.ts";

interface NativePty {
  open(cols: number, rows: number): { master: number; slave: number; pty: string };
}

/** node-pty's addon. Its JavaScript layer loses a child's last output, and spins while a write is blocked. */
export function nativePty(): NativePty {
  const require = createRequire(import.meta.url);
  try {
    return require("node-pty/build/Release/pty.node");
  } catch {
    // Not built in the usual place: node-pty knows the others.
  }
  try {
    return require("node-pty").native;
  } catch {
    throw new UserError(
      "node-pty's native part is missing: install a compiler (apt-get install build-essential python3), then run npm rebuild -g urxvt-ts",
    );
  }
}
