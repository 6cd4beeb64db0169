// Which git commands lose work that git cannot bring back.

import type { GitLoss } from '../../../core/effect.ts';
import { isKnown } from '../../../core/marks.ts';
import type { Options } from '../../options.ts';
import { cwdOf, lookUp, type Scope } from '../../scope.ts';
import { pathOf } from '../../targets.ts';
import { pushLoses } from './push.ts';
import { repositoryAt } from './remote.ts';
import { isScratchWorktree } from './scratch-worktree.ts';

const FORCE = '-f --force';
const BRANCH_PREFIX = /^(origin|upstream|feat|feature|fix|bugfix|hotfix|chore|release|dependabot|renovate)\//;

/** The options before the verb that take the next word. */
export const GLOBAL_VALUED =
  '-C -c --git-dir --work-tree --namespace --config-env --super-prefix --attr-source --shallow-file';

/** Settings on the command line that do what a flag does. */
const IMPLIED: readonly (readonly [verb: RegExp, setting: RegExp, flag: string])[] = [
  [/^clean$/, /^clean\.requireForce=(?!(true|yes|on|1)$)/i, '--force'],
  [/^(gc|maintenance)$/, /^gc\.(.+\.)?(prune|reflog)Expire\w*=(?!(never|false)$)/i, '--prune=now'],
  [/^push$/, /^remote\..+\.(mirror(?!=(false|no|off|0)$)|push=\+)/i, '--force'],
];

export function impliedFlags(verb: string, global: Options): string[] {
  const settings = global.values('-c --config-env');
  return IMPLIED.flatMap(([verbs, setting, flag]) =>
    verbs.test(verb) && settings.some((written) => setting.test(written)) ? [flag] : [],
  );
}

/** The folder in which our own questions to git would meet the same repository, index and ignore rules. */
export function folderOf(scope: Scope, global: Options): string | undefined {
  const isRedirected =
    global.has('--git-dir --work-tree --namespace --glob-pathspecs --icase-pathspecs') ||
    global.values('-c --config-env').some((setting) => /^(core\.(worktree|excludes)|submodule\.)/i.test(setting)) ||
    ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE'].some((name) => lookUp(scope, name));
  return isRedirected || !isKnown(cwdOf(scope)) ? undefined : cwdOf(scope);
}

/** Removing what such a command lists empties the folder. */
export function listsEveryFile(verb: string, options: Options): boolean {
  const isTree = verb === 'ls-tree' && options.has('--name-only --name-status');
  if (verb !== 'ls-files' && !isTree) return false;
  const selects = options.means('-i -d -m -k -u --ignored --deleted --modified --killed --unmerged');
  const leavesOutTracked = options.means('-o --others') && !options.means('-c --cached');
  return (
    !selects && !leavesOutTracked && options.operands.slice(isTree ? 1 : 0).every((path) => /^(\.\/?|\*)$/.test(path))
  );
}

/** `git checkout x` switches to a branch if there is one, and otherwise overwrites the file. */
function namesFiles(scope: Scope, word: string): boolean {
  const { files } = scope.analysis.project.machine;
  const refs = `${repositoryAt(scope)?.gitFolder}/refs`;
  if (/^(\.\.?(\/|$)|:\/)|\*|\/$/.test(word)) return true;
  if (
    ['heads', 'tags', 'remotes', 'remotes/origin'].some(
      (kind) => files.info(`${refs}/${kind}/${word}`)?.kind === 'file',
    )
  )
    return false;
  // An earlier step of the command may make the file, so its name counts too.
  return (
    files.info(pathOf(scope, word)) !== undefined || (/\.(?!x$)[a-z]{1,5}$/.test(word) && !BRANCH_PREFIX.test(word))
  );
}

function checkoutLoses(scope: Scope, options: Options): boolean {
  if (options.means(FORCE)) return true;
  if (options.has('-b -B -p -t --patch --orphan --track --ours --theirs --detach')) return false;
  if (options.means('--pathspec-from-file')) return true;
  const { operands, afterDashes } = options;
  return afterDashes ? afterDashes.length > 0 : operands.length > 1 || operands.some((word) => namesFiles(scope, word));
}

type LossTest = (options: Options, scope: Scope) => boolean;

const withVerb =
  (verbs: RegExp, flags?: string): LossTest =>
  (options) =>
    verbs.test(options.operands[0] ?? '') && (!flags || options.means(flags));

const prunesNow: LossTest = ({ flags }) =>
  flags.some(({ name, value = '' }) => /^--pr/.test(name) && /^(now|all|0\b.*)$/.test(value));

const removesOwnWorktree: LossTest = ({ operands: [, folder = ''] }, scope) => {
  const { effects, project } = scope.analysis;
  return isScratchWorktree(project, effects, project.paths.resolve(cwdOf(scope), folder));
};

const LOSSES: readonly (readonly [verb: string, loses: GitLoss, when: LossTest])[] = [
  ['reset', 'changes', (options) => options.means('--hard')],
  ['checkout', 'changes', (options, scope) => checkoutLoses(scope, options)],
  ['switch', 'changes', (options) => options.means(`${FORCE} --discard-changes`)],
  [
    'restore',
    'changes',
    (options) => options.means('-W --worktree') || !options.means('-S --staged -p --patch --ours --theirs'),
  ],
  ['rm', 'changes', (options) => options.means(FORCE) && !options.has('--cached')],
  ['read-tree', 'changes', (options) => options.means('--reset') && options.has('-u')],
  ['checkout-index', 'changes', (options) => options.means(FORCE) && !options.has('--prefix')],
  [
    'worktree',
    'changes',
    (options, scope) => withVerb(/^remove$/, FORCE)(options, scope) && !removesOwnWorktree(options, scope),
  ],
  ['submodule', 'changes', withVerb(/^(deinit|update)$/, FORCE)],
  ['clean', 'untracked files', (options) => options.means(FORCE)],
  ['stash', 'stash', withVerb(/^(drop|clear)$/)],
  ['branch', 'branch', (options) => options.has('-D') || (options.means('-d --delete') && options.means(FORCE))],
  ['update-ref', 'branch', (options) => options.has('-d')],
  ['refs', 'branch', withVerb(/^delete$/)],
  ['reflog', 'history', withVerb(/^(expire|delete|drop)$/)],
  ['gc', 'history', prunesNow],
  ['maintenance', 'history', prunesNow],
  ['prune', 'history', () => true],
  ['filter-branch', 'history', () => true],
  ['filter-repo', 'history', (options) => !options.has('--analyze')],
];

export function lossOf(scope: Scope, verb: string, options: Options): GitLoss | undefined {
  if (verb === 'push') return pushLoses(scope, options);
  return LOSSES.find(([name, , when]) => name === verb && when(options, scope))?.[1];
}
