#!/bin/sh
# Answers a hook: through the resident process if it can, else with a process of its own. A crash, a hang or a missing
# Node never becomes a silent pass.
# Usage: run.sh EVENT [FLAG VALUE]
# shellcheck source-path=SCRIPTDIR

# Sourced, it runs in whichever shell the client chose.
[ -z "${ZSH_VERSION:-}" ] || emulate sh

event=${1:-PreToolUse} flag=${2:-} value=${3:-}
# The registration sources this file to save a process, and has the project, or the user's folder, in $r.
case $0 in
  */run.sh | */plugin.sh) hooks=${0%/*} ;;
  run.sh | plugin.sh) hooks=. ;;
  *) [ "${CUITE_INSTALL:-}" = user ] && hooks=${r:-.}/cuite/hooks || hooks=${r:-.}/.claude/cuite/hooks ;;
esac

fail() {
  file=${CUITE_CLIENT:+the settings in .$CUITE_CLIENT}
  [ "${CUITE_INSTALL:-}" != user ] || file='your own settings.json'
  message="cuite [runtime.error] $1 To switch the guard off, remove cuite's hooks from ${file:-.claude/settings.json}."
  case $event in
    PreToolUse | PreSkillShellCommand)
      # Copilot CLI shows nothing of a hook that exits 2. An agent that it started inherits its variable.
      if [ -n "${COPILOT_PROJECT_DIR:-}" ] && [ -z "${CLAUDE_PID:-}${CUITE_CLIENT:-}" ]; then
        printf '{"hookSpecificOutput":{"hookEventName":"PreToolUse","permissionDecision":"deny","permissionDecisionReason":"%s"}}\n' "$message"
        exit 0
      fi
      echo "$message" >&2
      exit 2
      ;;
  esac
  # Exit 2 would block a prompt or force another turn here, so only tell the user.
  printf '{"systemMessage":"%s"}\n' "$message"
  exit 0
}

finish() {
  case $1 in
    0) exit 0 ;;
    2) fail "The hook input could not be read. Run 'cuite doctor' to check the installation." ;;
    137) fail "The guard did not answer in time. Try again, or run 'cuite doctor' to find the cause." ;;
    *) fail "The guard crashed (exit $1). Run 'cuite init' to restore its files." ;;
  esac
}

# Runs a command, and kills it after $1 seconds.
within() {
  seconds=$1
  shift
  { "$@" <&3 3<&- & } 3<&0
  job=$!
  (
    trap 'kill -KILL $!; wait $!; exit' TERM
    sleep "$seconds" &
    wait $! && kill -KILL "$job"
  ) >/dev/null 2>&1 4>&- 5<&- &
  watchdog=$!
  wait "$job" 2>/dev/null
  ended=$?
  kill "$watchdog" 2>/dev/null
  # In a container without an init process, nothing else would ever collect it.
  wait "$watchdog" 2>/dev/null
  return "$ended"
}

# An emptied file would run without complaint.
for file in ../bin/cuite resident.sh node.sh; do
  [ -s "$hooks/$file" ] || fail "The guard's program is missing. Run 'cuite init' to restore its files."
done

case ${CUITE_INSTALL:-}:$hooks in
  :*/.claude/cuite/hooks) project=$hooks/../../.. ;;
  *) project=${CLAUDE_PROJECT_DIR:-.} ;;
esac
# The client lets the tool run when a hook times out, so give up before it does.
deadline=${CUITE_WATCHDOG_SECONDS:-15}

# Node reads these certificates at every start. Only registry look-ups need them.
if [ -n "${NODE_EXTRA_CA_CERTS:-}" ]; then
  export CUITE_EXTRA_CA_CERTS="$NODE_EXTRA_CA_CERTS"
  unset NODE_EXTRA_CA_CERTS
fi

run_hook() {
  set -- "$deadline" "$node" "$hooks/../bin/cuite" hook ${flag:+"$flag"} ${value:+"$value"}
  if [ -n "${payload+read}" ]; then printf %s "$payload" | within "$@"; else within "$@"; fi
}

fall_back() {
  export CUITE_PROJECT="$project" CUITE_CALLER="$PPID" CUITE_SAVED="$saved" CUITE_PASSED_OVER="$passed_over"
  [ -n "${CUITE_PLAIN_NODE:-}" ] || export NODE_OPTIONS=--max-old-space-size=1024
  # Checking the version first would start Node twice. An unfit one fails before it reads the payload.
  if remembered_node || first_on_path; then
    run_hook && exit 0
    outcome=$?
    [ "$outcome" != 137 ] || finish "$outcome"
    ! is_fit "$node" >/dev/null || finish "$outcome"
  fi
  find_node || fail "$no_node"
  run_hook
  finish $?
}

. "$hooks/node.sh"
. "$hooks/resident.sh"
ask_resident
fall_back
