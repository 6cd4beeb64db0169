#!/bin/sh
# CUITE's name for the scope and install checks, for settings that still register it.

hooks=$(dirname -- "$(readlink -f -- "$0" 2>/dev/null || printf '%s' "$0")")
# A copy in .claude/hooks has no link to follow.
[ -f "$hooks/../bin/cuite" ] || hooks=$hooks/../cuite/hooks

payload=$(cat)
answer() { printf '%s' "$payload" | sh "$hooks/run.sh" PreToolUse --only "$1"; }
scope=$(answer scope-enforcement) || exit 2
supply=$(answer supply-chain) || exit 2

# The client takes one answer, so the stricter one is given.
for mark in '"permissionDecision":"deny"' '"permissionDecision":"ask"' '{'; do
  for said in "$scope" "$supply"; do
    case $said in *"$mark"*) printf '%s\n' "$said" && exit 0 ;; esac
  done
done
