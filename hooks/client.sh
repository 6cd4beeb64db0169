# shellcheck shell=sh source-path=SCRIPTDIR
# The entry for a client with a hook file of its own, sourced at the project's root. A client may drop a hook whose
# entry changes, so whatever may change with a version is here.
# Arguments: CLIENT EVENT, with the event as Claude Code names it.

# Codex names no project, and a command's own folder may lie anywhere.
r=$PWD
export CLAUDE_PROJECT_DIR="$r" CUITE_CLIENT="$1"
# These would be those of a Claude Code that started this client.
unset CLAUDE_PID CLAUDE_PLUGIN_ROOT CLAUDE_JOB_DIR

set -- "$2" --client "$1"
# shellcheck source=run.sh
[ ! -s "$r/.claude/cuite/hooks/run.sh" ] || . "$r/.claude/cuite/hooks/run.sh"
