// Tells whether a git command would take the framework folder out of the working tree.
import type { GitEffect } from '../../core/effect.ts';
import { FRAMEWORK } from '../../core/layout.ts';
import type { Project } from '../../project/project.ts';

const SCRIPT = `${FRAMEWORK}/hooks/run.sh`;

export function takesGuardAway({ verb, call }: GitEffect, { git, paths, root, relative }: Project): boolean {
  if (!call?.folder || call.afterDashes?.length) return false;
  // Another worktree has a folder of its own.
  if (paths.relative(root, call.folder) === undefined || paths.relative(root, call.folder) !== relative(call.folder))
    return false;
  const has = (revision: string): boolean => git(['rev-parse', '--quiet', '--verify', revision]) !== undefined;
  if (verb === 'stash') {
    const isPush = ['push', 'save', undefined].includes(call.operands[0]);
    const hidden = call.means('-a --all') ? [] : call.means('-u --include-untracked') && ['--exclude-standard'];
    return isPush && hidden !== false && Boolean(git(['ls-files', '--others', ...hidden, '--', SCRIPT]));
  }
  const isMove = verb === 'checkout' || verb === 'switch' || (verb === 'reset' && call.means('--hard'));
  const named = verb === 'bisect' ? call.operands.slice(1) : isMove ? call.operands.slice(-1) : [];
  const lacksIt = (name: string): boolean => {
    const commit = [name === '-' ? '@{-1}' : name, `origin/${name}`].find((one) => has(`${one}^{commit}`));
    return commit !== undefined && !has(`${commit}:${SCRIPT}`);
  };
  return named.length > 0 && has(`HEAD:${SCRIPT}`) && named.some(lacksIt);
}
