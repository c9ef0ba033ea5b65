import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import * as constants from "../src/constants.ts";
import { SIGNALS, unfitPlatform, WORD_BYTES } from "../src/index.ts";
import * as layouts from "../src/layouts.ts";

const HEADERS = `errno fcntl langinfo locale poll signal spawn stddef stdio termios time sys/epoll sys/file sys/ioctl sys/mman
  sys/prctl sys/resource sys/socket sys/syscall sys/un sys/wait`;

const offsets = (type, { bytes, ...members }) => [
  `sizeof(${type}) <= ${bytes}`,
  ...Object.entries(members).map(([member, offset]) => `offsetof(${type}, ${member}) == ${offset}`),
];

test("the constants and layouts are those of the C headers", () => {
  const facts = [
    ...Object.entries({ ...constants, ...SIGNALS }).map(([name, value]) => `${name} == ${value}`),
    ...offsets("termios", layouts.TERMIOS),
    ...offsets("siginfo_t", layouts.SIGINFO),
    ...offsets("sigevent", layouts.SIGEVENT),
    `sizeof(struct sigaction) <= ${layouts.SIGACTION_BYTES} && offsetof(struct sigaction, sa_handler) == 0`,
    ...offsets("cmsghdr", layouts.CMSGHDR),
    `sizeof(cmsghdr) == ${layouts.CMSGHDR.bytes}`,
    `sizeof(long) == ${WORD_BYTES} && sizeof(void *) == ${WORD_BYTES}`,
    `sizeof(sigset_t) == ${layouts.SIGSET_BYTES}`,
    `sizeof(sockaddr_un::sun_path) == ${layouts.SUN_PATH_BYTES}`,
    `sizeof(epoll_event) <= ${layouts.EPOLL_EVENT_BYTES}`,
    `sizeof(posix_spawnattr_t) <= ${layouts.SPAWN_STRUCT_BYTES}`,
    `sizeof(posix_spawn_file_actions_t) <= ${layouts.SPAWN_STRUCT_BYTES}`,
  ];
  const input = [
    ...HEADERS.split(/\s+/).map((header) => `#include <${header}.h>`),
    ...facts.map((fact) => `static_assert(${fact}, "");`),
  ].join("\n");
  const compiled = spawnSync("g++", ["-fsyntax-only", "-x", "c++", "-"], { input, encoding: "utf8" });
  expect(compiled).toMatchObject({ stderr: "", status: 0 });
});

test("a system with other constants is refused by name", () => {
  expect(unfitPlatform({ platform: "linux", arch: "arm64" })).toBeUndefined();
  expect(unfitPlatform({ platform: "linux", arch: "ppc64" })).toMatch(/^linux on ppc64 is not supported; Linux on x64/);
  expect(unfitPlatform({ platform: "freebsd", arch: "x64" })).toMatch(/^freebsd on x64 is not supported/);
});
