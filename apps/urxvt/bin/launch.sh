# The executables source this, and it becomes Node. Node changes its signals and limits before any script can see them,
# and sh changes the environment, so they are noted here for src/process/launcher.ts.
set +eux
_urxvt=${_urxvt%/*}

# The build and the install script write this file.
{ IFS= read -r _urxvt_node <"$_urxvt/node-path"; } 2>/dev/null
if [ ! -x "$_urxvt_node" ]; then
  if ! command -v node >/dev/null; then
    echo "${0##*/}: needs Node 20.19 or later: ${_urxvt_node:+$_urxvt_node is gone, and }there is no node on PATH" >&2
    exit 1
  fi
  _urxvt_node=node
fi

# One subshell gives the limit on open files, and then the environment in pieces that each fit in a variable.
{ _urxvt_notes=$(ulimit -Sn; LC_ALL=C PATH=/usr/bin:/bin:$PATH exec base64 -w 100000); } 2>/dev/null </proc/self/environ
_urxvt_count=0
# A megabyte more could take the environment past what Linux allows.
[ ${#_urxvt_notes} -lt 1000000 ] || _urxvt_notes=$(ulimit -Sn)
for _urxvt_note in $_urxvt_notes; do
  export "URXVT_LAUNCH_$_urxvt_count=$_urxvt_note"
  _urxvt_count=$((_urxvt_count + 1))
done
export URXVT_LAUNCH_STAT

# These are meant for the user's own programs, which get them back from the notes.
[ $_urxvt_count -lt 2 ] || unset NODE_OPTIONS NODE_PATH NODE_DEBUG NODE_DEBUG_NATIVE NODE_CHANNEL_FD NODE_UNIQUE_ID \
  NODE_COMPILE_CACHE NODE_V8_COVERAGE NODE_ICU_DATA NODE_PENDING_DEPRECATION NODE_REDIRECT_WARNINGS \
  NODE_PRESERVE_SYMLINKS NODE_PRESERVE_SYMLINKS_MAIN NODE_EXTRA_CA_CERTS NODE_USE_SYSTEM_CA NODE_USE_ENV_PROXY \
  NODE_TLS_REJECT_UNAUTHORIZED UV_THREADPOOL_SIZE UV_USE_IO_URING OPENSSL_CONF WATCH_REPORT_DEPENDENCIES

# With one heap for all threads, the memory of the compiler's thread can be given back.
[ $_urxvt_count -lt 2 ] || export MALLOC_ARENA_MAX=1

# Without the dashes, Node would take --env-file from among our arguments. With more than one thread to compile on, V8
# crowds out the program and the terminal during the first output.
exec "$_urxvt_node" --v8-pool-size=1 -- "$0" "$@"
