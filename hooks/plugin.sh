#!/bin/sh
# The plugin's entry. The client puts a plugin's bin/ on PATH itself.
# Usage: plugin.sh EVENT
# shellcheck source-path=SCRIPTDIR

case $0 in */*) hooks=${0%/*} ;; *) hooks=. ;; esac
# The program then steps aside where the client also runs the project's own hook, so nothing happens twice.
export CUITE_INSTALL=plugin
. "$hooks/run.sh"
