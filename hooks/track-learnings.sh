#!/bin/sh
# CUITE's name for learning tracking, for settings that still register it.
# Each line ends in a comment, so that a copy with CRLF line ends runs too.
hooks=$(dirname -- "$0") #
[ ! -f "${hooks%hooks}cuite/bin/cuite" ] || hooks=${hooks%hooks}cuite/hooks #
exec sh "$hooks/run.sh" PostToolUse --only learning-tracking #
