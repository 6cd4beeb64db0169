#!/bin/sh
# Answers a hook from the user's kept copy, when git has taken .claude/cuite away. It lies beside the copies, in the
# user's state folder. One file serves every version, so its arguments and the notes that it reads are fixed for good.
# Usage: kept.sh PROJECT EVENT

root=$1 event=$2 kept=${0%/*}
# What is there but damaged must be mended, not passed over.
for part in hooks/run.sh lib; do [ ! -e "$root/.claude/cuite/$part" ] || exit 1; done
# So must a folder that someone deleted, which shows in settings that still call for it.
is_committed() { git -C "$root" cat-file -e "HEAD:.claude/$1" 2>/dev/null; }
if grep -qs /kept.sh "$root/.claude/settings.json"; then
  { is_committed settings.json && ! is_committed cuite/hooks/run.sh; } || exit 1
fi

repository=$root/.git
[ ! -f "$repository" ] || repository=$(git -C "$root" rev-parse --git-common-dir 2>/dev/null)

is_whole() (
  cd "$1" || exit
  sha256sum -c KEPT.sha256 || shasum -a 256 -c KEPT.sha256
) >/dev/null 2>&1 </dev/null

# shellcheck disable=SC3013,SC3067 # every sh in use has -ef and -O
for note in "$kept"/repositories/*; do
  { IFS= read -r folder && read -r build; } 2>/dev/null <"$note" || continue
  { [ "$folder" -ef "$repository" ] && [ -O "$kept" ] && is_whole "$kept/builds/$build"; } || continue
  [ "$event" = SessionStart ] && script=start.sh || script=run.sh
  CUITE_INSTALL=kept sh "$kept/builds/$build/hooks/$script" "$event"
  exit
done

case $event in
  PreToolUse | PreSkillShellCommand)
    # A refusal would also refuse the way back.
    printf '{"hookSpecificOutput":{"hookEventName":"%s","permissionDecision":"ask","permissionDecisionReason":"%s"}}\n' "$event" \
      'cuite [runtime.error] This checkout has no .claude/cuite, and no sound copy is kept, so this call is not checked. Go back to a branch that has it, or run cuite init.'
    ;;
  *) exit 1 ;;
esac
