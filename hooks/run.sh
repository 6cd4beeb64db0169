#!/bin/sh
# Runs `cuite hook`, and keeps a crash, a hang or a missing Node from becoming a silent pass.
# Usage: run.sh EVENT [--only MODULE]

event=${1:-PreToolUse}
[ $# -eq 0 ] || shift
case $0 in */*) hooks=${0%/*} ;; *) hooks=. ;; esac

fail() {
  message="cuite [runtime.error] $1 To switch the guard off, remove cuite's hooks from .claude/settings.json."
  case $event in
    PreToolUse | PreSkillShellCommand)
      echo "$message" >&2
      exit 2
      ;;
  esac
  # Exit 2 would block a prompt or force another turn here, so only tell the user.
  printf '{"systemMessage":"%s"}\n' "$message"
  exit 0
}

command -v node >/dev/null 2>&1 ||
  fail "Node was not found, so nothing can be checked. Put Node 20 or later on PATH and restart Claude Code."

# Node would run an emptied file without complaint.
[ -s "$hooks/../bin/cuite" ] || fail "The guard's program is missing. Run 'cuite init' to restore its files."

# Node reads these certificates at every start. Only registry look-ups need them.
if [ -n "${NODE_EXTRA_CA_CERTS:-}" ]; then
  export CUITE_EXTRA_CA_CERTS="$NODE_EXTRA_CA_CERTS"
  unset NODE_EXTRA_CA_CERTS
fi

# These flags shorten a run and cap its heap; skipping the rehash alone saves a tenth. But under a V8 flag Node
# compiles anew the built-in modules that it loads later, and a session's start needs many of those.
flags='--v8-pool-size=1 --preserve-symlinks-main'
[ "$event" = SessionStart ] || flags="$flags --no-rehash-snapshot --min-semi-space-size=4 --max-old-space-size=1024"
[ -z "${CUITE_PLAIN_NODE:-}" ] || flags=

exec 3<&0
# shellcheck disable=SC2086 # one word for each flag
node $flags "$hooks/../bin/cuite" hook "$@" <&3 &
hook=$!

# The client lets the tool run when a hook times out, so give up before it does.
(
  trap 'kill -KILL $!; wait $!; exit' TERM
  sleep "${CUITE_WATCHDOG_SECONDS:-15}" &
  wait $! && kill -KILL "$hook"
) >/dev/null 2>&1 3<&- &
watchdog=$!

wait "$hook" 2>/dev/null
status=$?
kill "$watchdog" 2>/dev/null
# In a container without an init process, nothing else would ever collect it.
wait "$watchdog" 2>/dev/null

# A Node that does not know a flag exits 9 before it reads anything.
if [ "$status" = 9 ] && [ -n "$flags" ]; then
  export CUITE_PLAIN_NODE=1
  exec sh "$0" "$event" "$@"
fi

case $status in
  0) ;;
  2) fail "The hook input could not be read. Run 'cuite doctor' to check the installation." ;;
  137) fail "The guard did not answer in time. Try again, or run 'cuite doctor' to find the cause." ;;
  *) fail "The guard crashed (exit $status). It needs Node 20 or later; run 'cuite init' to restore its files." ;;
esac
