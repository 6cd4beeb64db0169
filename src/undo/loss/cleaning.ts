// Asks git what cleaning a tree, or removing a worktree, would really lose.
import type { GitCall } from '../../core/effect.ts';
import { QUARANTINE } from '../../core/layout.ts';
import { isKnown } from '../../core/marks.ts';
import { NO_WORK } from '../store/record.ts';
import { type DiscardStep, mayReachMore, surveyAt, type Weight, WHOLE_TREE, weightOf } from './weighing.ts';

/** Our own list of flags, so that nothing in the command can switch the dry run off. */
function cleanFlags(call: GitCall): string[] {
  const forces = call.flags.filter(({ name }) => /^(-f|--f\w*)$/.test(name)).map(() => '-f');
  const excludes = call
    .values('-e --exclude')
    .filter(isKnown)
    .map((pattern) => `--exclude=${pattern}`);
  return [...call.named('-d -x -X').map(({ name }) => name), ...forces, ...excludes];
}

export function weighClean(step: DiscardStep): Weight | undefined {
  const { call, git, folder, project, earlier } = step;
  const isPlain =
    call.operands.every(isKnown) && !call.flags.some(({ name }) => /^--e/.test(name) && name !== '--exclude');
  const pathspecs = isPlain && call.operands.length > 0 ? call.operands : [];
  const listing = git.ask(['clean', '--dry-run', ...cleanFlags(call), ...(isPlain ? [] : ['-d']), '--', ...pathspecs]);
  if (listing === undefined) return undefined;
  const names = [...listing.matchAll(/^Would remove (.*)$/gm)].map(([, name = '']) => unquoted(name));
  const paths = names.map((name) => project.paths.resolve(folder, name));
  const found = surveyAt(step, paths);
  if (!found) return undefined;
  const isSaved = earlier.saved === 'untracked files' && !found.files.some(({ isIgnored }) => isIgnored);
  const covered = pathspecs.length > 0 ? pathspecs : ['.'];
  const dropsRules = earlier.removed.some(
    ({ kind, path }) => kind !== 'exact' || /\/(\.gitignore|exclude)$/.test(path),
  );
  // The guard's state is not work, but once it has met an injection it must not be wiped unasked.
  const quarantine = `${project.root}/${QUARANTINE}`;
  const wipesEvidence =
    project.exists(quarantine) &&
    paths.some((path) => project.paths.contains(path, quarantine) || project.paths.contains(quarantine, path));
  return {
    ...weightOf(step, 'untracked work:', found, isSaved),
    isUnsure: !isPlain || wipesEvidence || dropsRules || mayReachMore(step, covered),
  };
}

const ESCAPES: Readonly<Record<string, string>> = { a: '\x07', b: '\b', t: '\t', n: '\n', v: '\v', f: '\f', r: '\r' };

/** Git quotes an unusual name as C does. */
const unquoted = (name: string): string =>
  name.startsWith('"')
    ? name
        .slice(1, -1)
        .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
          code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code),
        )
    : name;

/** Git takes a worktree's path, or the end of it. */
function worktreeNamed({ project, folder, call }: DiscardStep): string | undefined {
  const name = call.operands[1] ?? '';
  const path = project.paths.real(folder, name);
  return (
    project.worktrees().find((tree) => tree === path) ?? project.worktrees().find((tree) => tree.endsWith(`/${name}`))
  );
}

/** Without force git refuses a worktree that has changes, but it takes the ignored files of a clean one. */
export function weighWorktree(step: DiscardStep, isForced: boolean): Weight | undefined {
  const tree = worktreeNamed(step);
  const found = tree ? surveyAt(step, [tree]) : undefined;
  if (!tree || !found) return undefined;
  const work = { ...found, files: found.files.filter(({ path }) => path !== `${tree}/.git`) };
  if (!isForced) return { work: work.files.every(({ isIgnored }) => isIgnored) ? work : NO_WORK, losses: [] };
  const isUnsure = mayReachMore({ ...step, tree }, WHOLE_TREE);
  return { ...weightOf(step, 'uncommitted work:', work, false), isUnsure };
}
