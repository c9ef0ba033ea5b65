# Marks prompts and commands with OSC 133, and reports the directory with OSC 7.

# PROMPT_COMMAND can be a list since 5.1, and each entry then sees the command's status.
[[ $- == *i* ]] && ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 501)) || return 0

__urxvt_report_directory() {
  local LC_ALL=C rest=$PWD path= plain byte
  while plain=${rest%%[!A-Za-z0-9/._~-]*}; [[ $plain != "$rest" ]]; do
    builtin printf -v byte '%%%02X' "'${rest:${#plain}:1}"
    path+=$plain$byte
    rest=${rest:${#plain}+1}
  done
  builtin printf '\e]7;file://%s%s\a' "$HOSTNAME" "$path$rest"
}

__urxvt_prompt() {
  local status=$? number='\#'
  local prompt='\[\e]133;A\a\]' command='\[\e]133;B\a\]' output='\e]133;C\a'
  # The command's number stands still after an empty line.
  number=${number@P}
  if [[ ${__urxvt_number:-$number} != "$number" ]]; then builtin printf '\e]133;D;%s\a' "$status"; fi
  __urxvt_number=$number
  __urxvt_report_directory

  # Themes set these anew for each prompt.
  PS0=${PS0-} PS1=${PS1-}
  PS0=${PS0//"$output"}$output
  PS1=${PS1//"$prompt"}
  PS1=${PS1//"$command"}
  # Another kind of shell would print the marks of an exported prompt as text.
  if [[ ${PS1@a} == *x* ]]; then builtin printf '\e]133;A\a'; else PS1=$prompt$PS1$command; fi
  return "$status"
}

if [[ "${PROMPT_COMMAND[*]-} ${precmd_functions[*]-}" == *__urxvt_prompt* ]]; then
  return 0
elif [[ -n ${bash_preexec_imported-}${__bp_imported-} ]]; then
  # bash-preexec takes whatever runs after its own entry for the user's command.
  precmd_functions+=(__urxvt_prompt)
else
  # The first entry is left to whoever assigns to PROMPT_COMMAND as a string.
  PROMPT_COMMAND[0]=${PROMPT_COMMAND-}
  PROMPT_COMMAND+=(__urxvt_prompt)
fi
