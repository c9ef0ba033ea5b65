import { BRKINT, ICANON, IGNPAR, IMAXBEL, IUTF8, TCSANOW, TIOCSWINSZ, VERASE } from "./constants.ts";
import { TERMIOS } from "./layouts.ts";
import { declare } from "./library.ts";

// On Linux a variadic pointer is passed like any other, and koffi's variadic calls are slow.
const ioctl = declare<(fd: number, request: number, value: Uint16Array) => number>(
  "int ioctl(int, unsigned long, void *)",
);
const tcgetattr = declare<(fd: number, termios: Uint32Array) => number>("int tcgetattr(int, void *)");
const tcsetattr = declare<(fd: number, when: number, termios: Uint32Array) => number>(
  "int tcsetattr(int, int, void *)",
);

/** Does nothing to a descriptor that is no terminal. The kernel sends SIGWINCH if the size changed. */
export function setWindowSize(fd: number, cols: number, rows: number, width: number, height: number): void {
  const size = Uint16Array.from([rows, cols, width, height], (value) => Math.min(value, 0xffff));
  ioctl(fd, TIOCSWINSZ, size);
}

export function setInitialModes(fd: number, utf8: boolean, erase: number | undefined): void {
  const termios = new Uint32Array(TERMIOS.bytes / 4);
  if (tcgetattr(fd, termios) < 0) return;
  termios[TERMIOS.c_iflag / 4] |= BRKINT | IGNPAR | IMAXBEL | (utf8 ? IUTF8 : 0);
  if (erase !== undefined) new Uint8Array(termios.buffer)[TERMIOS.c_cc + VERASE] = erase;
  tcsetattr(fd, TCSANOW, termios);
}

export function isCanonical(fd: number): boolean {
  const termios = new Uint32Array(TERMIOS.bytes / 4);
  return tcgetattr(fd, termios) === 0 && (termios[TERMIOS.c_lflag / 4] & ICANON) !== 0;
}
