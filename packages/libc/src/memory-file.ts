import { fchmodSync } from "node:fs";
import koffi from "koffi";
import {
  FALLOC_FL_KEEP_SIZE,
  FALLOC_FL_PUNCH_HOLE,
  MAP_SHARED,
  MFD_CLOEXEC,
  PROT_READ,
  PROT_WRITE,
} from "./constants.ts";
import { checked, SystemError } from "./errno.ts";
import { declare, type Pointer } from "./library.ts";
import { LARGE, WORD_BYTES } from "./platform.ts";

const memfdCreate = declare<(name: string, flags: number) => number>("int memfd_create(const char *, unsigned int)");
const fallocate = declare<(fd: number, mode: number, offset: number, length: number) => number>(
  `int fallocate${LARGE}(int, int, int64_t, int64_t)`,
);
const mmap = declare<(at: null, length: number, protection: number, flags: number, fd: number, offset: 0) => Pointer>(
  `void *mmap${LARGE}(void *, size_t, int, int, int, int64_t)`,
);

/** A file in memory that only its user can open, and that lasts as long as a descriptor of it. `label` shows in /proc. */
export function createMemoryFile(label: string): number {
  const fd = checked(memfdCreate(label, MFD_CLOEXEC));
  fchmodSync(fd, 0o600);
  return fd;
}

/** Frees a part of a file, which then reads as zeros. */
export function punchHole(fd: number, offset: number, length: number): void {
  checked(fallocate(fd, FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, offset, length));
}

/** The start of a file, as memory, for the rest of this process's life. */
export function mapShared(fd: number, length: number): ArrayBuffer {
  const memory = mmap(null, length, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
  if (BigInt.asIntN(WORD_BYTES * 8, koffi.address(memory)) === -1n) throw new SystemError();
  return koffi.view(memory, length);
}
