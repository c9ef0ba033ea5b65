import { readFileSync } from "node:fs";
import type { Term } from "@urxvt-ts/api";
import { shellQuote } from "@urxvt-ts/ext-kit";
import { commandOf } from "@urxvt-ts/tabs";

const WORD = /(?:[^\s'"\\]|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+/gs;
const QUOTED = /\\(.)|'([^']*)'|"((?:[^"\\]|\\.)*)"/gs;
/** Its place among the fields of /proc/PID/stat that follow the program's name. */
const FOREGROUND_GROUP = 5;

interface Occasion {
  container: Term;
  current: Term | undefined;
  /** How many tabs the window has opened. */
  opened: number;
}

/** The flags that `tab-arguments` stands for. Only its quotes are a shell's: nothing is run or substituted. */
export function tabArguments(template: string, { container, current, opened }: Occasion): string[] {
  const { env } = container;
  const command = commandOf(container);
  const quoted = (words: readonly string[]) => words.map((word) => shellQuote(word) || "''").join(" ");
  const sequences: Record<string, () => string | number> = {
    "%": () => "%",
    e: () => quoted(command),
    E: () => quoted(command.length > 1 ? command.slice(1) : [env.SHELL || "/bin/sh"]),
    n: () => opened,
    p: () => foregroundGroup(current?.child_pid),
    "~": () => quoted([env.HOME || "/"]),
  };
  return splitWords(template.replace(/%(.)/gs, (_, letter) => String(sequences[letter]?.() ?? "")));
}

function splitWords(line: string): string[] {
  if (line.replace(WORD, "").trim() !== "") throw new Error(`a quote is not closed in the tab's arguments: ${line}`);
  return (line.match(WORD) ?? []).map((word) =>
    word.replace(QUOTED, (_, escaped, single, double) => escaped ?? single ?? double.replace(/\\([$`"\\])/g, "$1")),
  );
}

function foregroundGroup(pid: number | undefined): string {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, "latin1");
    return status.slice(status.lastIndexOf(")") + 2).split(" ")[FOREGROUND_GROUP];
  } catch {
    return "-1";
  }
}
