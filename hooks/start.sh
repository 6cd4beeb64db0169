#!/bin/sh
# Opens a session: puts this framework's CLI on the PATH of the agents' shells, then answers the hook.
# Usage: start.sh SessionStart [--only MODULE]

case $0 in */*) hooks=${0%/*} ;; *) hooks=. ;; esac

# The client reads this file before each shell command, so `cuite` works after a cd and in a worktree.
if [ -n "${CLAUDE_ENV_FILE:-}" ] && bin=$(CDPATH='' cd -P -- "$hooks/../bin" && pwd); then
  case $bin in *\'*) bin=$(printf '%s\n' "$bin" | sed "s/'/'\\\\''/g") ;; esac
  # A project's own build comes before the user's.
  if [ "${CUITE_INSTALL:-}" = user ]; then
    printf '%s\n' "case :\$PATH: in *:'$bin':*) ;; *) export PATH=\"\$PATH\":'$bin' ;; esac"
  else
    printf '%s\n' "case \$PATH in '$bin':*) ;; *) export PATH='$bin':\"\$PATH\" ;; esac"
  fi >>"$CLAUDE_ENV_FILE"
  start=$(printf '%s\n' "${CLAUDE_PROJECT_DIR:-.}" | sed "s/'/'\\\\''/g")
  printf '%s\n' "[ -z \"\${SANDBOX_RUNTIME:-}\" ] || eval \"\$(sh '$bin/../hooks/sandbox.sh' '$start')\"" >>"$CLAUDE_ENV_FILE"
fi

exec sh "$hooks/run.sh" "$@"
