// Keeps the commits that no remote has, as the files of a `.git` folder that holds them.
import { copyFileSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { digest } from '../../core/layout.ts';
import { type Git, openGit } from '../../git/reader.ts';
import { parentOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { stashesIn } from '../loss/sessions.ts';
import { copyMade } from '../store/contents.ts';
import { save } from '../store/keep.ts';
import { claim, identityOf, objectPath } from '../store/objects.ts';
import { CAPS, type Copy, type Heading, storeOf, topOf } from '../store/record.ts';
import { asWord } from '../wording.ts';

const RETRY_MS = 600_000;
const MOST_PACKS = 100;
const AS_THEY_ARE = ['HEAD', 'config', 'shallow', 'info/exclude', 'logs/refs/stash'];
const REFETCH = 'git fetch --refetch --all && git reset';

const gitIn = (project: Project): Git | undefined =>
  project.repository &&
  openGit(
    project.machine,
    project.repository.root,
    project.repository.gitFolder,
    project.machine.now().getTime() + CAPS.maybe.milliseconds,
  );

const linesOf = (text = ''): string[] => text.split('\n').filter(Boolean);

export const isPack = (path: string): boolean => /\/\.git\/objects\/pack\/[^/]+$/.test(path);

/** Asks git only if the folder is another than it was. */
export function areGone(project: Project, { root, place, files, tips = [] }: Copy): boolean {
  if (files.length === 0) return false;
  if (!existsSync(`${root}/.git/HEAD`)) return true;
  if (place === identityOf(`${root}/.git`)) return false;
  return /missing$/m.test(gitIn(project)?.ask(['cat-file', '--batch-check'], { input: `${tips.join('\n')}\n` }) ?? '');
}

/** Each pack adds to those before. Gives the copy as it now is, which names the commits of the whole repository. */
export function keepCommits(project: Project, heading: Heading, previous: Copy | undefined): Copy | undefined {
  const { machine } = project;
  const [git, root] = [gitIn(project), topOf(project)];
  const gitFolder = `${root}/.git`;
  const refs = linesOf(git?.ask(['show-ref', '--head'])).map(
    (line) => line.split(' ') as [commit: string, name: string],
  );
  if (!git || refs.length === 0 || project.repository?.gitFolder !== gitFolder) return previous;
  const head = machine.files.readText(`${gitFolder}/HEAD`)?.trim() ?? '';
  const tips = [
    ...new Set([...refs.map(([commit]) => commit), ...stashesIn(project), ...(/^\w+$/.test(head) ? [head] : [])]),
  ].sort();
  const [place, call] = [identityOf(gitFolder), digest(`${head} ${refs}`)];
  const mayRetry = previous?.skipped.length && Math.abs(machine.now().getTime() - Date.parse(previous.time)) > RETRY_MS;
  if (previous?.call === call && previous.place === place && !mayRetry) return previous;

  const base = { ...heading, root, label: 'the commits that no remote has', isSilent: true, place, call };
  const packs = previous?.files.filter(({ path }) => isPack(path)) ?? [];
  const goesOn =
    packs.length > 0 &&
    packs.length < 2 * MOST_PACKS &&
    !previous?.skipped.length &&
    packs.every(({ content }) => claim(storeOf(machine), content, machine.now()));
  const own = git.ask(['rev-list', '-1', '--stdin', '--not', '--remotes'], { input: `${tips.join('\n')}\n` });
  if (own === '' && !goesOn) return save(project, { ...base, tips }, 'commits');

  // A small history is kept whole, so that it comes back with no need of the remote.
  const kilobytes = linesOf(git.ask(['count-objects', '-v'])).reduce(
    (sum, line) => sum + Number(/^size(?:-pack)?: (\d+)/.exec(line)?.[1] ?? 0),
    0,
  );
  const remote = refs.filter(([, name]) => name.startsWith('refs/remotes/'));
  const isPartial =
    (goesOn && previous?.restoreCommands.includes(REFETCH)) ||
    (remote.length > 0 && kilobytes * 1024 > CAPS.maybe.fileBytes);
  const pushed = isPartial ? remote.map(([commit]) => commit) : [];
  const before = goesOn
    ? linesOf(git.ask(['cat-file', '--batch-check=%(objectname)'], { input: `${previous?.tips?.join('\n')}\n` }))
    : [];
  const revisions = [
    ...tips,
    ...[...pushed, ...before].filter((one) => /^\w+$/.test(one)).map((commit) => `^${commit}`),
  ];
  // A name whose commit is missing would keep git from fetching it.
  const named = refs.filter(
    ([commit, name]) => name !== 'HEAD' && !(isPartial && (pushed.includes(commit) || name.startsWith('refs/tags/'))),
  );
  let isPacked = false;
  const { kept, skipped } = copyMade(project, (scratch) => {
    mkdirSync(`${scratch}/objects/pack`, { recursive: true });
    // Git writes its temporary files beside the objects, so it gets a folder of ours for them.
    const env = {
      GIT_OBJECT_DIRECTORY: `${scratch}/objects`,
      GIT_ALTERNATE_OBJECT_DIRECTORIES: JSON.stringify(`${gitFolder}/objects`),
    };
    const args = [
      'pack-objects',
      '--revs',
      '--quiet',
      '--non-empty',
      '--delta-base-offset',
      `${scratch}/objects/pack/pack`,
    ];
    isPacked = git.ask(args, { env, input: `${revisions.join('\n')}\n` }) !== undefined;
    if (!isPacked) return [];
    writeFileSync(`${scratch}/packed-refs`, named.map((ref) => `${ref.join(' ')}\n`).join(''));
    const there = AS_THEY_ARE.filter((name) => existsSync(`${gitFolder}/${name}`));
    for (const name of there) {
      mkdirSync(parentOf(`${scratch}/${name}`), { recursive: true });
      copyFileSync(`${gitFolder}/${name}`, `${scratch}/${name}`);
    }
    const made = readdirSync(`${scratch}/objects/pack`).filter((name) => /\.(pack|idx)$/.test(name));
    return [...made.map((name) => `objects/pack/${name}`), 'packed-refs', ...there].map((name) => [
      name,
      `${gitFolder}/${name}`,
    ]);
  });
  if (!isPacked || skipped.length > 0) {
    const cause = `the commits that no remote has: ${skipped[0]?.cause ?? 'git failed or took too long'}`;
    return save(
      project,
      {
        ...previous,
        ...base,
        time: machine.now().toISOString(),
        tips: previous?.tips ?? tips,
        skipped: [{ path: gitFolder, cause }],
      },
      'commits',
    );
  }
  const files = [...(goesOn ? packs : []), ...kept];
  const folders = [{ path: `${gitFolder}/refs`, mode: 0o755, isEmpty: true }];
  return save(project, { ...base, tips, files, folders, restoreCommands: isPartial ? [REFETCH] : [] }, 'commits');
}

/** Where a new repository has taken the old one's place, only the packs come back, and the branches need new names. */
export function waysBack({ machine }: Project, { files, restoreCommands, root }: Copy): string[] {
  const refs = files.find(({ path }) => path.endsWith('/packed-refs'));
  const text =
    refs && existsSync(`${root}/.git/HEAD`) && machine.files.readText(objectPath(storeOf(machine), refs.content));
  const branches = [...(text || '').matchAll(/^(\w+) refs\/heads\/(.+)$/gm)];
  return [
    ...restoreCommands,
    ...branches.map(([, commit, name]) => `git branch ${asWord(`restored/${name}`)} ${commit}`),
  ];
}
