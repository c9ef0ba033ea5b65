# zsh reads this in place of the user's .zshenv. With ZDOTDIR put back, it finds their other files by itself.

if [[ -n ${URXVT_SAVED_ZDOTDIR+set} ]]; then
  ZDOTDIR=$URXVT_SAVED_ZDOTDIR
  unset URXVT_SAVED_ZDOTDIR
else
  unset ZDOTDIR
fi

# Ours comes first, so that the user's aliases and options have no say in how it is read.
builtin source "$URXVT_SHELL_INTEGRATION/urxvt.zsh"
if [[ -r ${ZDOTDIR-$HOME}/.zshenv ]]; then builtin source "${ZDOTDIR-$HOME}/.zshenv"; fi
