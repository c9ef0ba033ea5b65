import { type Argument, DAEMON_FLAGS, EXT_COMMANDS, type Flag, LIST_EXTENSIONS, TERMINAL_FLAGS } from "./flags.ts";

const offer = (options: string) => `mapfile -t COMPREPLY < <(compgen ${options} -- "$2")`;
const offerWords = (words: readonly string[]) => offer(`-W "${words.join(" ")}"`);
const offerPaths = (kind: string) => `compopt -o filenames 2>/dev/null; ${offer(kind)}`;
const spellings = (flags: Flag[]) => flags.flatMap((flag) => flag.spellings);

function action(argument: Argument): string {
  if (typeof argument !== "string") return offerWords(argument);
  if (argument === "file") return offerPaths("-f");
  if (argument === "folder") return offerPaths("-d");
  return argument === "extensions" ? '_urxvt_extensions "$2"' : "COMPREPLY=()";
}

/** A `case` on the previous word. */
function dispatch(flags: Flag[]): string {
  const branches = new Map<string, string[]>();
  for (const flag of flags.filter(({ argument }) => argument !== "none")) {
    const code = action(flag.argument);
    branches.set(code, [...(branches.get(code) ?? []), ...flag.spellings]);
  }
  const lines = [...branches].map(([code, words]) => `    ${words.join("|")}) ${code} ;;`);
  return ["case $3 in", ...lines, `    *) ${offerWords([...new Set(["-e", ...spellings(flags)])])} ;;`, "  esac"].join(
    "\n",
  );
}

export const BASH_COMPLETION = `# Completion for the commands of urxvt-ts.

# Completes the last name of a list separated by commas.
_urxvt_extensions() {
  local last=\${1##*,}
  mapfile -t COMPREPLY < <(compgen -P "\${1%"$last"}" -W "default $(${LIST_EXTENSIONS})" -- "$last")
}

_urxvt() {
  local at
  for ((at = 1; at < COMP_CWORD; at++)); do
    [[ \${COMP_WORDS[at]} == -e ]] || continue
    if declare -F _command_offset >/dev/null; then
      _command_offset $((at + 1))
    elif ((at + 1 == COMP_CWORD)); then
      ${offer("-c")}
    else
      ${offerPaths("-f")}
    fi
    return
  done
  ${dispatch(TERMINAL_FLAGS)}
}

_urxvtd() {
  ${dispatch(DAEMON_FLAGS)}
}

_urxvt_ext() {
  case $COMP_CWORD:\${COMP_WORDS[1]} in
    1:*) ${offerWords(EXT_COMMANDS)} ;;
    *:info|*:remove) ${offer(`-W "$(${LIST_EXTENSIONS})"`)} ;;
    *:add|*:link) ${offerPaths("-f")} ;;
  esac
}

complete -F _urxvt urxvt urxvtc urxvtcd
complete -F _urxvtd urxvtd
complete -F _urxvt_ext urxvt-ext
`;
