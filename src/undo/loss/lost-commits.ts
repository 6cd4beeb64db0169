// Asks git which commits a command would leave with no name.
import { isKnown } from '../../core/marks.ts';
import { quote } from '../../core/text/quote.ts';
import { recordsOf } from '../../git/reader.ts';
import { NO_WORK } from '../store/record.ts';
import { asWord, counted } from '../wording.ts';
import type { DiscardStep, Weight } from './weighing.ts';

const NOTHING: Weight = { work: NO_WORK, losses: [] };
const UNSURE: Weight = { ...NOTHING, isUnsure: true };

export const commitOf = ({ git }: DiscardStep, name: string): string | undefined =>
  name.startsWith('-') ? undefined : git.ask(['rev-parse', '--quiet', '--verify', `${name}^{commit}`])?.trim();

/** Tells a name that git does not know from a git that is out of time. */
const isAnswering = ({ git }: DiscardStep): boolean => git.ask(['rev-parse', '--git-dir']) !== undefined;

/** How many commits only these branches lead to. `undefined` if git does not say. */
function countOnlyIn(
  step: DiscardStep,
  tip: string,
  branches: readonly string[],
  kept: readonly string[],
): number | undefined {
  const { git, earlier } = step;
  const gone = [...branches, ...earlier.deletedBranches];
  const starts = [...earlier.named].flatMap(([name, start]) =>
    gone.includes(name) ? [] : (commitOf(step, start) ?? []),
  );
  const others = [
    ...gone.map((name) => `--exclude=${name}`),
    '--branches',
    '--tags',
    ...(earlier.prunes ? gone.map((name) => `--exclude=*/${name}`) : []),
    '--remotes',
  ];
  const count = git.ask(['rev-list', '--count', tip, '--not', ...kept, ...starts, ...others]);
  return count === undefined ? undefined : Number(count);
}

/** After a squash or a rebase the commits are new ones, but every file that the branch changed is the same. */
function isSquashedInto({ git }: DiscardStep, tip: string, trunk: string): boolean {
  const changedFrom = (commit = ''): string | undefined =>
    git.ask(['diff-tree', '-r', '-z', '--name-only', commit, tip]);
  const base = git.ask(['merge-base', trunk, tip])?.trim();
  const [own, differing] = base ? [recordsOf(changedFrom(base)), changedFrom(trunk)] : [[], undefined];
  const stillDiffer = new Set(recordsOf(differing));
  return own.length > 0 && differing !== undefined && !own.some((path) => stillDiffer.has(path));
}

export function weighBranches(step: DiscardStep): Weight {
  const { call, earlier, git } = step;
  const names = call.operands;
  if (
    earlier.movesRefs ||
    call.means('-r --remotes') ||
    names.some((name) => !isKnown(name) || /[*?[]|^-$|@\{/.test(name))
  )
    return UNSURE;
  const current = git.ask(['symbolic-ref', '--quiet', '--short', 'HEAD'])?.trim();
  const trunks = [earlier.branch ?? current, 'origin/HEAD'].flatMap((name) =>
    name && !names.includes(name) ? (commitOf(step, name) ?? []) : [],
  );
  const [losses, restoreCommands]: [string[], string[]] = [[], []];
  for (const name of names) {
    const tip = commitOf(step, `refs/heads/${name}`);
    const count = tip ? countOnlyIn(step, tip, names, []) : 0;
    if (count === undefined || (!tip && !isAnswering(step))) return UNSURE;
    if (!tip || count === 0 || trunks.some((trunk) => isSquashedInto(step, tip, trunk))) continue;
    losses.push(`${counted(count, 'commit')} that only the branch ${quote(name, 80)} holds`);
    restoreCommands.push(`git branch ${asWord(name)} ${tip}`);
  }
  return { work: { ...NO_WORK, restoreCommands }, losses };
}

/** What `git reset --hard <target>` takes off the current branch. */
export function commitsDropped(step: DiscardStep, target: string): Weight {
  const { git, earlier } = step;
  if (/^(HEAD|@)$/.test(target)) return NOTHING;
  if (earlier.movesRefs || !isKnown(target) || earlier.branch === '-') return UNSURE;
  const branch = earlier.branch ?? git.ask(['symbolic-ref', '--quiet', '--short', 'HEAD'])?.trim();
  const tip = commitOf(step, earlier.branch ?? 'HEAD');
  // `HEAD~1` will be counted from the branch that an earlier step switched to.
  const kept = commitOf(step, earlier.branch ? target.replace(/^(HEAD|@)(?=[~^])|^(?=@\{)/, earlier.branch) : target);
  // Git refuses a name that it does not know, unless a fetch brings it first.
  if (!tip || (!kept && !earlier.fetches)) return isAnswering(step) ? NOTHING : UNSURE;
  const count = countOnlyIn(step, tip, branch ? [branch] : [], kept ? [kept] : []);
  if (!count) return count === 0 ? NOTHING : UNSURE;
  const restoreCommands = [`git branch before-reset ${tip}`];
  return { work: { ...NO_WORK, restoreCommands }, losses: [`${counted(count, 'commit')} that no other branch holds`] };
}

export function weighStash({ git, call, earlier }: DiscardStep): Weight {
  const listing = git.ask([
    'log',
    '--walk-reflogs',
    '--no-show-signature',
    '--ignore-missing',
    '--format=%H %gs',
    'refs/stash',
    '--',
  ]);
  if (listing === undefined) return UNSURE;
  const all = listing.split('\n').filter(Boolean);
  const position = /^(?:stash@\{(\d+)\}|(\d+))$/
    .exec(call.operands[1] ?? '0')
    ?.slice(1)
    .join('');
  const isOne = call.operands[0] === 'drop' && position !== undefined && !earlier.touchesStash;
  const dropped = isOne ? all.slice(Number(position), Number(position) + 1) : all;
  const restoreCommands = dropped.map((entry) => `git stash store ${entry.split(' ')[0]}`);
  const [only] = dropped.length === 1 ? dropped : [];
  const what = only ? `the stash ${quote(only.replace(/^\w+ /, ''), 80)}` : `${dropped.length} stashes`;
  // After another stash command the positions have moved, so the loss cannot be named.
  const isNamed = dropped.length > 0 && (isOne || call.operands[0] === 'clear');
  return {
    work: { ...NO_WORK, restoreCommands },
    losses: isNamed ? [what] : [],
    isUnsure: earlier.touchesStash || (!isNamed && dropped.length > 0),
  };
}
