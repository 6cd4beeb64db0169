// Keeps each version that only the index holds, in a copy of its own: a copy has one version of a file.
import { digest } from '../../core/layout.ts';
import { openGit } from '../../git/reader.ts';
import type { Project } from '../../project/project.ts';
import { copyMade } from '../store/contents.ts';
import { save } from '../store/keep.ts';
import { CAPS, type Copy, type Heading, type Skipped, type StagedVersion } from '../store/record.ts';

export function keepStaged(
  project: Project,
  heading: Heading,
  versions: readonly StagedVersion[],
  before: NonNullable<Copy['staged']>,
): { staged: NonNullable<Copy['staged']>; skipped: Skipped[] } {
  const { machine, paths } = project;
  const known = new Map(before.map((one) => [`${one.blob} ${one.path}`, one.id]));
  const fresh = versions.filter(({ blob, path }) => !known.has(`${blob} ${path}`));
  const id = digest(`staged ${heading.id}`);
  const deadline = machine.now().getTime() + CAPS.maybe.milliseconds;
  const { kept, skipped } =
    fresh.length === 0
      ? { kept: [], skipped: [] }
      : copyMade(project, (scratch) =>
          [...new Set(fresh.map(({ root }) => root))].flatMap((root, at) => {
            const names = fresh.filter((one) => one.root === root).map(({ path }) => paths.relative(root, path));
            const args = ['checkout-index', `--prefix=${scratch}/${at}/`, '-z', '--stdin'];
            const isDone =
              openGit(machine, root, undefined, deadline)?.ask(args, { input: names.join('\0') }) !== undefined;
            return isDone ? names.map((name) => [`${at}/${name}`, `${root}/${name}`] as const) : [];
          }),
        );
  if (kept.length > 0)
    save(project, { ...heading, id, label: 'the staged versions', isSilent: true, files: kept }, 'staged');
  const held = new Set([...kept, ...skipped].map(({ path }) => path));
  const failed = fresh
    .filter(({ path }) => !held.has(path))
    .map(({ path }) => ({ path, cause: 'git did not give its staged version' }));
  const staged = versions.flatMap((one) => {
    const holder = known.get(`${one.blob} ${one.path}`) ?? (held.has(one.path) ? id : undefined);
    return holder ? [{ ...one, id: holder }] : [];
  });
  return { staged, skipped: [...skipped, ...failed] };
}
