import { headlessEmulator } from "@urxvt-ts/kernel";
import { trimHeap } from "@urxvt-ts/libc";

/** The window is up by then, and nobody has typed a command yet. */
const DELAY_MS = 150;
/** By then the optimising compiler has finished, and its scratch memory is free. */
const TRIM_AFTER_MS = 500;
const SAMPLE = "\x1b[1;34msome text\x1b[m\té\x1b[K\r\n".repeat(80) + "\x1b[2Hmore\x1b[3H\n".repeat(80);
const ROUNDS = 20;

/**
 * Compiling the bulk interpreter takes longer than interpreting a megabyte, so a throwaway screen has that done before
 * the first long output. The compiled code is shared, and lives for as long as any screen that uses it.
 */
export function warmUpLater(): void {
  setTimeout(() => {
    const emulator = headlessEmulator({ cols: 20, rows: 3, flags: ["-sl", "0"] });
    const sample = Buffer.from(SAMPLE);
    for (let round = 0; round < ROUNDS; round++) emulator.write(sample);
    process.once("exit", () => emulator);
    setTimeout(trimHeap, TRIM_AFTER_MS).unref();
  }, DELAY_MS).unref();
}
