// The ways into the launcher.

/** Both sh and JavaScript. Run as a program, bin/cuite finds a Node by itself, whatever PATH and NODE_OPTIONS hold. */
export const SHELL_HEAD = `#!/bin/sh
':' //; self=$0; while case $self in /*) ;; *) self=./$self ;; esac; [ -L "$self" ]; do to=$(readlink "$self"); case $to in /*) self=$to ;; *) self=\${self%/*}/$to ;; esac; done; exec /bin/sh "\${self%/*}/../hooks/cli.sh" usual "$@"`;

/** For cmd and PowerShell. cmd would take a bare `node` from the working folder, so it is looked up on PATH alone. */
export const WINDOWS_ENTRY = `@echo off
setlocal
set "node="
for %%n in (node.exe) do set "node=%%~$PATH:n"
if not defined node (echo cuite: Node was not found. Put Node 20 or later on PATH. 1>&2 & exit /b 1)
set "NODE_OPTIONS="
"%node%" "%~dp0cuite" %*
`;

/** On Windows npm runs the program that the first line names, and there is no /bin/sh. */
export const NPM_ENTRY = `#!/usr/bin/env node
require('../bin/cuite');
`;
