import { execFileSync } from "node:child_process";
import type { Rig } from "@urxvt-ts/x-rig";
import { onPath } from "./terminals.ts";
import { COLS, ROWS } from "./workloads.ts";

const TIMEOUT_MS = 30_000;
/** A terminal would answer these, and the answers be taken for the one that ends a measurement. */
const QUERIES = /\x1b\[[>?]?[\d;]*[cnt]|\x1b\[\?u|\x1b\]\d+;\?(?:\x07|\x1b\\)|\x1bP.*?\x1b\\/g;
/** A bell, but not one that ends an OSC. */
const BELLS = /(\x1b\][^\x07\x1b]*\x07)|\x07/g;

const HEADERS = "/usr/include/linux/*.h";
const BROWSE = String.raw`for i in range(300) | exe "normal! " . ["\<C-F>", "3\<C-E>", "\<C-Y>", "9j"][i % 4] | redraw | endfor | qa!`;
const edit = (editor: string) => `${editor} -n -R -c 'set number' -c '${BROWSE}' /usr/include/linux/bpf.h`;
const VIM = edit("vim -u DEFAULTS");
const LISTING = "ls -lR --color=always /usr/share | head -n 20000";

/** By name: the program that must be installed, and a shell line. The input is this machine's own files. */
const COMMANDS: Record<string, [program: string, line: string]> = {
  source: ["cat", `cat ${HEADERS} | head -c 1000000`],
  "ls -lR": ["ls", LISTING],
  grep: ["grep", `grep -n --color=always int ${HEADERS} | head -n 10000`],
  seq: ["seq", "seq 160000"],
  compiler: ["gcc", "gcc -std=c89 -pedantic -Wpadded -fsyntax-only /usr/include/linux/[a-c]*.h"],
  "git log -p": ["git", 'git -C "$CHECKOUT" --no-pager log -p --color=always | head -c 1000000'],
  vim: ["vim", VIM],
  nvim: ["nvim", edit("nvim --clean -c 'set termguicolors'")],
  tmux: [
    "tmux",
    'tmux -S tmux -f /dev/null new "$VIM_LINE; tmux kill-server" \\; split -hd "while :; do $LISTING; done"',
  ],
  htop: ["htop", "timeout --foreground 3 htop -d 1"],
};

/** What real programs print on a terminal of our size, for each that is installed. A line ends in a bare LF. */
export function* recordings(rig: Rig): Generator<[name: string, output: Buffer]> {
  const env = { ...rig.env, TERM: "rxvt-unicode-256color", CHECKOUT: process.cwd(), VIM_LINE: VIM, LISTING };
  for (const [name, [program, line]] of Object.entries(COMMANDS)) {
    if (!onPath(program) || !onPath("script")) continue;
    const command = `stty -opost cols ${COLS} rows ${ROWS}; ${line}; true`;
    const options = { env, cwd: rig.home, timeout: TIMEOUT_MS, maxBuffer: 1 << 28, encoding: "latin1" } as const;
    const output = execFileSync("script", ["-qc", command, "/dev/null"], options)
      .replace(QUERIES, "")
      .replace(BELLS, "$1");
    if (output.length > 10_000) yield [name, Buffer.from(output, "latin1")];
    else console.error(`leaving out ${name}: it printed next to nothing`);
  }
}
