import { headlessEmulator, type Terminal } from "@urxvt-ts/kernel";
import { trimHeap } from "@urxvt-ts/libc";

/** The window is up by then, and nobody has typed a command yet. */
const DELAY_MS = 150;
/** By then the optimising compiler has finished, and its scratch memory is free. */
const TRIM_AFTER_MS = 500;
/** Long enough for the bulk interpreter to take it. */
const SAMPLE = "\x1b[1;34msome text\x1b[m\r\n".repeat(100);

/**
 * Compiling the bulk interpreter takes longer than interpreting a megabyte, so a throwaway screen has that done before
 * the first long output. The compiled code is shared, and lives for as long as any screen that uses it.
 */
export function warmUpLater(terminals: Iterable<Terminal> = []): void {
  setTimeout(() => {
    for (const terminal of terminals) terminal.contain(() => terminal.extensions?.readManifests?.());
    const emulator = headlessEmulator({ cols: 20, rows: 3, flags: ["-sl", "0"] });
    emulator.write(Buffer.from(SAMPLE));
    process.once("exit", () => emulator);
    setTimeout(trimHeap, TRIM_AFTER_MS).unref();
  }, DELAY_MS).unref();
}
