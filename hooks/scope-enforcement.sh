#!/bin/sh
# CUITE's name for the scope and install checks, for settings that still register it.

hooks=$(dirname -- "$(readlink -f -- "$0" 2>/dev/null || printf '%s' "$0")")
# A copy in .claude/hooks has no link to follow.
[ -f "$hooks/../bin/cuite" ] || hooks=$hooks/../cuite/hooks

exec sh "$hooks/run.sh" PreToolUse --only scope-enforcement,supply-chain
