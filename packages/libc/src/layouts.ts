// Sizes and offsets of structs, in bytes. A test compares them with the C headers.
import { WORD_BYTES } from "./platform.ts";

export const SIGSET_BYTES = 128;
/** Above the size of `posix_spawnattr_t` and of `posix_spawn_file_actions_t`, in glibc and musl. */
export const SPAWN_STRUCT_BYTES = 512;
/** `struct epoll_event` is packed on x86, and this large elsewhere. Its first member is all that we use. */
export const EPOLL_EVENT_BYTES = 16;
export const SUN_PATH_BYTES = 108;

export const TERMIOS = { bytes: 64, c_iflag: 0, c_lflag: 12, c_cc: 17 } as const;

/** Its union is aligned like a pointer. */
export const SIGINFO = { bytes: 128, si_code: 8, si_pid: 8 + WORD_BYTES, si_status: 16 + WORD_BYTES } as const;

/** Its first member is the handler, and the rest is only copied. */
export const SIGACTION_BYTES = 152;
/** With all else zero, it asks for a signal. */
export const SIGEVENT = { bytes: 64, sigev_signo: WORD_BYTES } as const;

export const CMSGHDR = {
  bytes: WORD_BYTES + 8,
  cmsg_len: 0,
  cmsg_level: WORD_BYTES,
  cmsg_type: WORD_BYTES + 4,
} as const;
