# bash reads this in place of its start-up files. It reads those as bash would, and then urxvt.bash.

if shopt -q login_shell; then
  # Leave POSIX mode, and undo what outlasts it.
  set +o posix
  shopt -u inherit_errexit 2>/dev/null
  if [[ -n ${URXVT_SAVED_ENV+set} ]]; then ENV=$URXVT_SAVED_ENV; else unset ENV; fi
  if [[ -n ${URXVT_DEFAULT_HISTFILE-} ]]; then HISTFILE=~/.bash_history; fi
  unset URXVT_SAVED_ENV URXVT_DEFAULT_HISTFILE

  if [[ -r /etc/profile ]]; then . /etc/profile; fi
  if [[ -r ~/.bash_profile ]]; then
    . ~/.bash_profile
  elif [[ -r ~/.bash_login ]]; then
    . ~/.bash_login
  elif [[ -r ~/.profile ]]; then
    . ~/.profile
  fi
elif [[ -r ~/.bashrc ]]; then
  . ~/.bashrc
fi

builtin . "${BASH_SOURCE[0]%/*}/urxvt.bash"
