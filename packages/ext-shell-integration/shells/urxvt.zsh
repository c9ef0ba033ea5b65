# Marks prompts and commands with OSC 133, and reports the directory with OSC 7.

[[ -o interactive ]] && ! typeset -f __urxvt_precmd >/dev/null || return 0

__urxvt_report_directory() {
  emulate -L zsh -o extended_glob -o no_multibyte
  local MATCH MBEGIN MEND
  builtin printf '\e]7;file://%s%s\a' "$HOST" "${PWD//(#m)[^A-Za-z0-9\/._~-]/%${(l:2::0:)$(([##16] #MATCH))}}"
}

# Between prompts PS1 is the user's own, for commands that read or export it.
__urxvt_unmark() {
  emulate -L zsh
  PS1=${${PS1//$'%{\e]133;A\a%}'}//$'%{\e]133;B\a%}'}
}

__urxvt_precmd() {
  local code=$? marks=${options[promptpercent]}
  emulate -L zsh
  if ((__urxvt_running)); then builtin printf '\e]133;D;%s\a' $code; fi
  typeset -g __urxvt_running=0
  __urxvt_report_directory

  # Themes set PS1 in hooks of their own, so from now on this one runs last.
  local last=$precmd_functions[-1]
  precmd_functions=(${precmd_functions:#__urxvt_precmd} __urxvt_precmd)
  __urxvt_unmark
  if [[ $marks == on ]]; then PS1=$'%{\e]133;A\a%}'$PS1$'%{\e]133;B\a%}'; fi
  if [[ $marks != on || $last != __urxvt_precmd ]]; then builtin printf '\e]133;A\a'; fi
}

__urxvt_preexec() {
  __urxvt_unmark
  typeset -g __urxvt_running=1
  builtin printf '\e]133;C\a'
}

typeset -ga precmd_functions preexec_functions
precmd_functions+=(__urxvt_precmd)
preexec_functions+=(__urxvt_preexec)
