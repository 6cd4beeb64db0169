#!/bin/sh
# CUITE's name for the scope and install checks, for settings that still register it.
# Each line ends in a comment, so that a copy with CRLF line ends runs too.
hooks=$(dirname -- "$0") #
[ ! -f "${hooks%hooks}cuite/bin/cuite" ] || hooks=${hooks%hooks}cuite/hooks #
exec sh "$hooks/run.sh" PreToolUse --only scope-enforcement,supply-chain #
