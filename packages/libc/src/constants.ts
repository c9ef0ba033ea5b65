// Each has its name in the C headers, and a test compares the two. They are the same on all of `ARCHITECTURES`.

export const ENOENT = 2;
export const EINTR = 4;
export const E2BIG = 7;
export const ENOEXEC = 8;
export const EAGAIN = 11;
export const EINVAL = 22;
export const ENAMETOOLONG = 36;

export const F_GETFD = 1;
export const F_SETFD = 2;
export const F_GETFL = 3;
export const F_DUPFD_CLOEXEC = 1030;
export const FD_CLOEXEC = 1;
export const O_RDWR = 2;
export const O_WRONLY = 1;
export const O_CLOEXEC = 0x80000;
export const LOCK_EX = 2;
export const LOCK_NB = 4;
export const _IONBF = 2;

export const POLLIN = 1;
export const POLLOUT = 4;
export const EPOLLIN = 1;
export const EPOLLOUT = 4;
export const EPOLLERR = 8;
export const EPOLLHUP = 16;
export const EPOLL_CLOEXEC = 0x80000;
export const EPOLL_CTL_ADD = 1;

export const AF_UNIX = 1;
export const SOCK_STREAM = 1;
export const SOCK_NONBLOCK = 0x800;
export const SOCK_CLOEXEC = 0x80000;
export const SOL_SOCKET = 1;
export const SO_PEERCRED = 17;
export const SO_RCVTIMEO_OLD = 20;
export const SO_SNDTIMEO_OLD = 21;
export const SO_ACCEPTCONN = 30;
export const SCM_RIGHTS = 1;
export const MSG_NOSIGNAL = 0x4000;
export const MSG_CMSG_CLOEXEC = 0x40000000;

export const TIOCSWINSZ = 0x5414;
export const TCSANOW = 0;
export const BRKINT = 0x2;
export const IGNPAR = 0x4;
export const IMAXBEL = 0x2000;
export const IUTF8 = 0x4000;
export const ICANON = 0x2;
export const VERASE = 2;

export const POSIX_SPAWN_SETSIGDEF = 0x04;
export const POSIX_SPAWN_SETSIGMASK = 0x08;
export const POSIX_SPAWN_SETSID = 0x80;
export const SYS_pidfd_open = 434;
export const P_PID = 1;
export const WNOHANG = 1;
export const WEXITED = 4;
export const WNOWAIT = 0x1000000;
export const CLD_EXITED = 1;
export const CLD_DUMPED = 3;
export const PR_SET_NAME = 15;
export const RLIMIT_NOFILE = 7;
export const MFD_CLOEXEC = 1;
export const FALLOC_FL_KEEP_SIZE = 1;
export const FALLOC_FL_PUNCH_HOLE = 2;
export const PROT_READ = 1;
export const PROT_WRITE = 2;
export const MAP_SHARED = 1;
export const MLOCK_ONFAULT = 1;

export const CLOCK_MONOTONIC = 1;
export const CLOCK_THREAD_CPUTIME_ID = 3;

export const LC_CTYPE_MASK = 1;
export const CODESET = 14;
