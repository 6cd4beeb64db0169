#!/bin/sh
# Runs inside the client's sandbox, before each command. The sandbox mounts a placeholder over each protected name that
# is missing, and `git add -A` fails on those. This prints the variables that have git ignore them, for this command and
# this repository alone, so that a real file of such a name is never hidden.
# Usage: sandbox.sh PROJECT

[ -r /proc/self/mountinfo ] || exit 0
literal() { sed 's/[][\\*?]/\\&/g'; }

count=${GIT_CONFIG_COUNT:-0} seen=
for folder in "$1" .; do
  places=$(git -C "$folder" rev-parse --show-toplevel --absolute-git-dir 2>/dev/null) || continue
  [ "$places" != "$seen" ] || continue
  seen=$places
  { IFS= read -r top && IFS= read -r git_folder; } <<END
$places
END
  # It takes the place of the user's own list, so it starts with that.
  own=$(git -C "$top" config --path core.excludesFile) || own=${XDG_CONFIG_HOME:-$HOME/.config}/git/ignore
  ignored=$(
    cd "$top" && cat "$own" 2>/dev/null
    echo
    cut -d ' ' -f 5 /proc/self/mountinfo | sed 's/\\040/ /g' | while IFS= read -r path; do
      case $path in ("$top"/*) [ -d "$path" ] || [ -s "$path" ] || printf '%s\n' "${path#"$top"}" ;; esac
    done | literal
  )
  file=${TMPDIR:-/tmp}/cuite-git-$(printf %s "$ignored" | cksum | tr ' ' -)
  [ -s "$file" ] || { printf '%s\n' "$ignored" >"$file.list" && git config -f "$file" core.excludesFile "$file.list"; } ||
    [ -s "$file" ] || continue
  key="includeIf.gitdir:$(printf '%s\n' "$git_folder" | literal).path"
  printf '%s\n' "GIT_CONFIG_KEY_$count=$key" "GIT_CONFIG_VALUE_$count=$file" "GIT_CONFIG_COUNT=$((count + 1))" |
    sed "s/'/'\\\\''/g; s/.*/export '&'/"
  count=$((count + 1))
done
