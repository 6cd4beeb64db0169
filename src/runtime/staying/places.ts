// Where the user's state folder keeps what a session needs once git has taken `.claude/` away.
//
//   kept.sh, kept.ps1       what a registration falls back on
//   repositories/<digest>   two lines: a repository's git folder, and the name of its build
//   builds/<name>/          a copy of a framework folder, with its hashes in KEPT.sha256
//   policies/<digest>...    a worktree's policy files: the latest, and as each session last had them
import { digest, fileNameFor } from '../../core/layout.ts';
import type { Machine } from '../../machine/machine.ts';
import { userState } from '../../machine/user-folders.ts';

export const keptFolder = (machine: Machine): string => `${userState(machine)}/kept`;

export const policyNote = (machine: Machine, root: string, sessionId?: string): string =>
  `${keptFolder(machine)}/policies/${digest(root)}${sessionId === undefined ? '' : `-${fileNameFor(sessionId)}`}.json`;
