// The rule about writing and removing outside the project: what asks once, what asks each time, and what is denied.

import type { FileEffect } from '../../../core/effect.ts';
import type { Grant } from '../../../core/grant.ts';
import { SOME_NAME } from '../../../core/marks.ts';
import { parentOf } from '../../../machine/paths.ts';
import type { Project } from '../../../project/project.ts';
import { isScratchWorktree } from '../../../shell/programs/git/scratch-worktree.ts';
import { asksOnce, type Facts, named, type Rule, rule } from '../rule.ts';
import { readsCredentials } from '../secret-rules.ts';
import { changesGuard } from '../self-rules.ts';
import { isWritable } from '../territory.ts';
import { areaOf, isCache, isVital, splitPattern } from './places.ts';

/** Another repository's guard and git's own files. A commit writes there too, but under no name that is known. */
const CONTROLS =
  /\/(\.git(\/(?!\ufdd2$)|$)|\.claude(\/(settings[^/]*|hooks|cuite|tuning\.conf|patterns|\.cache)(\/|$)|$))/i;

const kindOf = ({ target }: FileEffect, { machine }: Project): string | undefined =>
  machine.files.info(target.path)?.kind;

/** `mv x /dev/null` keeps nothing. */
export const isMove = ({ kind, counterpart }: FileEffect): boolean =>
  kind === 'delete' && counterpart !== undefined && !counterpart.startsWith('/dev/');

function leavesProject(effect: FileEffect, { project, effects, grantedFolders }: Facts): boolean {
  const { kind, target, recursive, makesFolder } = effect;
  // Writing to the temp folder itself, as with `--out-dir /tmp`, only fills it. Removing it is another matter.
  const path = kind === 'write' && !recursive && target.path !== '/' ? `${target.path}/${SOME_NAME}` : target.path;
  if (target.kind === 'unknown' || isWritable(project, path)) return false;
  if (kind === 'delete' && isScratchWorktree(project, effects.slice(0, effects.indexOf(effect)), target.named))
    return false;
  // `mkdir -p` on a folder that is already there changes nothing.
  if (makesFolder && kindOf(effect, project) === 'folder') return false;
  return !grantedFolders().some((folder) => project.paths.contains(project.paths.real(folder), path));
}

/** A search reaches into folders although it removes only files, and `rm -rf` on a file removes just that. */
const removesTree = (effect: FileEffect, project: Project): boolean =>
  effect.kind === 'delete' &&
  !isMove(effect) &&
  (effect.target.path.includes('/**') || (effect.recursive && kindOf(effect, project) !== 'file'));

/** Why no yes should be on offer. */
function objection(effect: FileEffect, project: Project): string | undefined {
  const { kind, target, recursive } = effect;
  if (readsCredentials(effect, project)) return 'It holds credentials.';
  if (kind === 'delete' && isCache(project, target.path)) return undefined;
  if (removesTree(effect, project)) return 'All that is under it would go too.';
  const [folder, rest] = splitPattern(target.path);
  const takesAll = (recursive || kind === 'delete') && /^(\ufdd2?\.?\*+(\.\*)?\/?)*$/.test(rest);
  return takesAll && isVital(project, folder) ? 'Too much depends on that folder.' : undefined;
}

function grantFor(effect: FileEffect, project: Project): Grant | undefined {
  const { kind, target, makesFolder, counterpart = '' } = effect;
  const [known, rest] = target.kind === 'pattern' ? splitPattern(target.path) : [target.path, ''];
  const bringsFolder =
    kind === 'write' && counterpart !== '' && project.machine.files.info(counterpart)?.kind === 'folder';
  const isFolder = rest !== '' || makesFolder === true || bringsFolder || kindOf(effect, project) === 'folder';
  const area = areaOf(project, isFolder ? known : parentOf(known));
  const staysInArea = isMove(effect) && area !== undefined && project.paths.contains(area.name, counterpart);
  const removesMany = kind === 'delete' && (rest !== '' || (effect.recursive && kindOf(effect, project) !== 'file'));
  const takesMany = (removesMany && !staysInArea) || (effect.content !== undefined && rest.includes('*'));
  const isControl = !makesFolder && CONTROLS.test(area ? target.path.slice(area.name.length) : '');
  if (takesMany || isControl || changesGuard(effect, project)) return undefined;
  return area ?? (isFolder ? undefined : { kind: 'file', name: target.path });
}

const verbOf = (effect: FileEffect): string =>
  effect.kind === 'write' ? 'write to' : isMove(effect) ? 'move' : 'remove';

export const OUTSIDE_RULE: Rule = rule({
  id: 'scope.outside',
  verdict: 'deny',
  summary: 'Writing, moving or deleting outside the project',
  on: ['write', 'delete'],
  when: leavesProject,
  verdictFor: (effect, facts) => (asksOnce(facts) && !objection(effect, facts.project) ? 'ask' : undefined),
  covers: (effect, { project }) => grantFor(effect, project),
  reason(effect, facts) {
    const why = asksOnce(facts) && objection(effect, facts.project);
    return `This would ${verbOf(effect)} ${named(effect.target, facts)}, outside the project.${why ? ` ${why}` : ''}`;
  },
  instead: 'Work inside the project or a temp folder, or ask the user to add the folder to scope.writable.',
  advised: ['echo x > notes.txt', 'echo x > /tmp/notes.txt'],
  stops: ['echo x >> ~/.bashrc', 'mv src ../old', 'rm -r ../other'],
  passes: ['cp /etc/os-release .', 'npm test > /dev/null'],
});
