// Writes the commands that a report offers. Outside text in one stays a single word, or the command is not offered.
import { relative } from 'node:path';
import { hasOneOwner, METADATA_HOST } from '../core/hosts.ts';
import { oneLine } from '../core/text/quote.ts';
import { holdsSecret } from '../core/text/secrets.ts';
import { isDenied } from '../policy/allowlist.ts';
import type { Project } from '../project/project.ts';

/** What is shown of it is all of it. */
export const isShowable = (text: string): boolean => oneLine(text, 600) === text;

/** The same word to sh and PowerShell, which differ on quote marks within quotes. */
export function asWord(text: string): string | undefined {
  if (/^[\w.][\w./:-]*$/.test(text)) return text;
  return isShowable(text) && !/['\u2018-\u201b]|^-|\\$|\[masked]/.test(text) ? `'${text}'` : undefined;
}

/** From `cwd`, so that a report that is passed on does not name the user's home. */
export function inWorktree(cwd: string, worktree: string, command: string): string | undefined {
  const way = relative(cwd, worktree).replaceAll('\\', '/');
  if (way === '') return command;
  const folder = asWord(way);
  // Should `cd` fail, what follows a `;` would run in the wrong folder.
  return folder && !/[;&]|\|\|/.test(command.replace(/&&|>&/g, '')) ? `cd ${folder} && ${command}` : undefined;
}

export const canAllow = (project: Project, host: string): boolean =>
  /^\w[\w.-]*$/.test(host) &&
  !METADATA_HOST.test(host) &&
  !isDenied(host, project.policy.settings()) &&
  !holdsSecret(host) &&
  !project.policy.allows(host) &&
  (!host.includes('.') || hasOneOwner(host));

export const allowCommand = (host: string): string => `cuite allow ${host.includes('.') ? host : `host:${host}`}`;
