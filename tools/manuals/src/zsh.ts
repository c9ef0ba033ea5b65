import { DAEMON_FLAGS, EXT_COMMANDS, type Flag, LIST_EXTENSIONS, TERMINAL_FLAGS } from "./flags.ts";

const ACTIONS = {
  none: "",
  text: ":value: ",
  file: ":file:_files",
  folder: ":folder:_files -/",
  font: ":font:_x_font",
  color: ":colour:_x_color",
  extensions: ":extensions:_sequence _urxvt_extensions",
};

/** One quoted `_arguments` specification a line. Every flag may be repeated. */
function specifications(flags: Flag[]): string {
  return flags
    .flatMap(({ spellings, description, argument }) => {
      const action = typeof argument === "string" ? ACTIONS[argument] : `:value:(${argument.join(" ")})`;
      return spellings.map((flag) => `*${flag}[${description.replace(/[[\]:\\]/g, "\\$&")}]${action}`);
    })
    .map((specification) => `      '${specification.replaceAll("'", "'\\''")}'`)
    .join(" \\\n");
}

export const ZSH_COMPLETION = `#compdef urxvt urxvtc urxvtcd urxvtd urxvt-ext

_urxvt_extensions() {
  compadd "$@" -- \${(f)"$(${LIST_EXTENSIONS})"}
}

case $service in
  urxvt-ext)
    case $CURRENT:$words[2] in
      2:*) compadd ${EXT_COMMANDS.join(" ")} ;;
      *:(info|remove)) _urxvt_extensions ;;
      *:(add|link)) _files ;;
    esac ;;
  urxvtd)
    _arguments \\
${specifications(DAEMON_FLAGS)} ;;
  *)
    _arguments \\
      '-e[Run this in place of the shell]:*::command:_normal' \\
${specifications(TERMINAL_FLAGS)} ;;
esac
`;
