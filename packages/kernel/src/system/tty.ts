import { libc } from "./libc.ts";

const TIOCSWINSZ = 0x5414;
const TCSANOW = 0;
const BRKINT = 0x2;
const IGNPAR = 0x4;
const IMAXBEL = 0x2000;
const IUTF8 = 0x4000;
const ICANON = 0x2;

/** `struct termios`: four flag words, the line discipline, and the control characters. */
const TERMIOS_WORDS = 16;
const INPUT_FLAGS = 0;
const LOCAL_FLAGS = 3;
const ERASE_BYTE = 17 + 2;

// On Linux a variadic pointer is passed like any other, and koffi's variadic calls are slow.
const ioctl: (fd: number, request: number, value: Uint16Array) => number = libc.func(
  "int ioctl(int, unsigned long, void *)",
);
const tcgetattr: (fd: number, termios: Uint32Array) => number = libc.func("int tcgetattr(int, void *)");
const tcsetattr: (fd: number, when: number, termios: Uint32Array) => number = libc.func(
  "int tcsetattr(int, int, void *)",
);

/** Does nothing to a descriptor that is no terminal. The kernel sends SIGWINCH if the size changed. */
export function setWindowSize(fd: number, cols: number, rows: number, width: number, height: number): void {
  const size = Uint16Array.from([rows, cols, width, height], (value) => Math.min(value, 0xffff));
  ioctl(fd, TIOCSWINSZ, size);
}

export function setInitialModes(fd: number, utf8: boolean, erase: number | undefined): void {
  const termios = new Uint32Array(TERMIOS_WORDS);
  if (tcgetattr(fd, termios) < 0) return;
  termios[INPUT_FLAGS] |= BRKINT | IGNPAR | IMAXBEL | (utf8 ? IUTF8 : 0);
  if (erase !== undefined) new Uint8Array(termios.buffer)[ERASE_BYTE] = erase;
  tcsetattr(fd, TCSANOW, termios);
}

export function isCanonical(fd: number): boolean {
  const termios = new Uint32Array(TERMIOS_WORDS);
  return tcgetattr(fd, termios) === 0 && (termios[LOCAL_FLAGS] & ICANON) !== 0;
}
