// Tells the team's own hook scripts from the guard's, and a real hook call from an agent's imitation.

import { type EffectOf, type FileEffect, isCuite, runBehind } from '../../core/effect.ts';
import { FRAMEWORK, HOOK_SCRIPTS } from '../../core/layout.ts';
import { nameOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import type { Facts } from './rule.ts';

const ADDS_EXECUTE = /^([ugoa]*\+[rx]+|0?7[0-7][015])$/;

/** Where links cannot be made, a shim is a copy. */
function isShim(path: string, project: Project): boolean {
  const own = project.readText(`${FRAMEWORK}/hooks/${nameOf(path)}`);
  return own !== undefined && project.readText(path) === own;
}

export const isTeamScript = ({ target }: FileEffect, project: Project): boolean =>
  target.kind === 'exact' &&
  project.relative(target.path)?.startsWith(`${HOOK_SCRIPTS}/`) === true &&
  project.machine.files.info(target.path)?.kind !== 'folder' &&
  !isShim(target.path, project);

/** It changes no content, and stops no hook from running. */
export function makesExecutable(effect: FileEffect, { effects }: Facts): boolean {
  const { program, args = [] } = runBehind(effects, effect) ?? {};
  const isModeChange = program === 'chmod' && effect.kind === 'write' && effect.content === undefined;
  return isModeChange && ADDS_EXECUTE.test(args.find((arg) => !/^-[Rfvc-]+$/.test(arg)) ?? '');
}

/** A made-up payload could tell the guard that the user has said yes. */
export function feedsHook({ program, args, script }: EffectOf<'run'>, project: Project): boolean {
  if (script?.includes('/hooks/') && isShim(script, project)) return true;
  if (!isCuite(program) || args.includes('--help')) return false;
  return /^(hook|resident (?!status|stop)\S)/.test(args.filter((arg) => !arg.startsWith('-')).join(' '));
}
