// Finds what git could not give back in the places that are aimed at.

import { type Git, openGit } from '../../git/reader.ts';
import { findRepository, type Repository, remotesOf } from '../../git/repository.ts';
import { indexOf, type Status, statusOf } from '../../git/status.ts';
import { parentOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { type DestroyedPath, NO_WORK, undoFolder, type Work } from '../store/record.ts';
import { destroyedPathsOf, fixedPartOf, upFrom } from './destroyed-paths.ts';
import { addEntry, entryAt, isRepository, type Survey, skip, type Terms, takeWalks, walkFrom } from './walk.ts';

const MOST_PATHSPECS = 100;
const LARGEST_DEPENDENCIES = ['node_modules', '.venv'];

function pathspecsFor({ project, given }: Survey, tree: string): string[] {
  const { paths, machine } = project;
  const magic = paths.key('A') === 'A' ? ':(literal)' : ':(literal,icase)';
  const places = given.map((doomed) => fixedPartOf(doomed, project));
  const inside = new Set(places.flatMap((place) => paths.relative(tree, place) ?? []));
  const isWhole = inside.size > MOST_PATHSPECS || places.some((place) => paths.contains(place, tree));
  if (!isWhole) return [...inside].map((path) => `${magic}${path}`);
  // Git reads all of a folder that it does not ignore.
  const isUnignored = (name: string): boolean =>
    machine.files.exists(`${tree}/${name}`) && !project.readText(`${tree}/.gitignore`)?.includes(name);
  return LARGEST_DEPENDENCIES.filter(isUnignored).map((name) => `:(exclude)${name}`);
}

/** Whether a nested repository has commits that exist nowhere else. */
function holdsOwnHistory({ project, isCheckpoint }: Survey, repository: Repository, git: Git): boolean {
  if (remotesOf(project.machine.files, repository).size === 0) return true;
  const unpushed = ['rev-list', '-1', '--ignore-missing', 'HEAD', 'refs/stash', '--branches', '--not', '--remotes'];
  return !isCheckpoint && git.ask(unpushed) !== '';
}

const submodulesIn = (gitmodules = ''): string[] =>
  [...gitmodules.matchAll(/^[ \t]*path[ \t]*=[ \t]*"?([^"\n]*[^"\s])/gim)].map(([, path = '']) => path);

function visitRepository(survey: Survey, repository: Repository, git: Git, status: Status): void {
  const { project, destroyed, isCheckpoint } = survey;
  const { root: tree, gitFolder } = repository;
  const absolute = (path: string): string => `${tree}/${path}`;
  const dotGit = absolute('.git');
  const pointer = destroyed.at(dotGit).length > 0 ? entryAt(project, dotGit) : undefined;
  // Where the history goes too, git can give nothing back.
  const isNested = pointer?.kind === 'folder' && gitFolder !== project.repository?.gitFolder;
  const isWhole = isNested && holdsOwnHistory(survey, repository, git);
  const index = (isWhole || !isCheckpoint ? indexOf(git, pathspecsFor(survey, tree)) : undefined) ?? [];
  if (pointer?.kind === 'file' && !isCheckpoint)
    survey.pointers.push({ path: dotGit, size: pointer.size, isGuess: true, ifMissing: true });

  const hidden = index.filter(({ hiddenBy, path }) => hiddenBy && project.exists(absolute(path)));
  const changed = [...status.changed, ...hidden].map(({ path }) => absolute(path));
  if (status.commit && !isWhole) survey.bases.push({ root: tree, gitFolder, commit: status.commit, except: changed });
  const apart = new Set(status.ignored.map(absolute));
  const tracked = isWhole ? index.map(({ path }) => absolute(path)) : changed;
  // A tracked file's folder may have become a link since, and the path would then lead elsewhere.
  const plain = new Set([...new Set(tracked.map(parentOf))].filter((folder) => project.paths.real(folder) === folder));
  const committed = new Map(status.changed.map(({ path, blobs }) => [absolute(path), blobs?.committed]));
  const loose = new Set([...status.untracked, ...status.ignored].map(absolute));
  for (const path of survey.written ?? []) {
    const top = [...upFrom(path)].find((place) => loose.has(place) || place === tree || isRepository(project, place));
    if (top && loose.has(top) && !isRepository(project, top)) addEntry(survey, path, { isIgnored: apart.has(top) });
  }
  for (const path of tracked) {
    const isFolder = plain.has(parentOf(path)) && addEntry(survey, path, { committed: committed.get(path) });
    if (isFolder) walkFrom(survey, path, { tree, apart });
  }
  for (const { path, isStaged, isEdited, blobs } of status.changed)
    if (isStaged && isEdited && blobs?.staged)
      survey.staged.push({ root: tree, path: absolute(path), blob: blobs.staged });
  for (const path of status.untracked) walkFrom(survey, absolute(path), { tree, apart });
  for (const path of apart) walkFrom(survey, path, { tree, isIgnored: true });
  if (isWhole) walkFrom(survey, dotGit, { tree: dotGit });

  const submodules = isCheckpoint
    ? submodulesIn(project.readText(absolute('.gitmodules')))
    : index.filter((entry) => entry.isRepository).map(({ path }) => path);
  for (const folder of submodules.map((path) => project.paths.real(tree, path))) {
    if (project.paths.relative(tree, folder) && destroyed.mayEnter(folder) && isRepository(project, folder))
      survey.trees.add(folder);
  }
}

/** False where there is no git to ask. */
function visitTree(survey: Survey, tree: string): boolean {
  const { project, isCheckpoint, deadline } = survey;
  const { machine, paths } = project;
  const repository = isRepository(project, tree) ? findRepository(machine.files, paths, tree) : undefined;
  const git = repository && openGit(machine, tree, repository.gitFolder, deadline);
  if (repository && !git) return false;
  const status = git && statusOf(git, pathspecsFor(survey, tree));
  if (repository && git && status) visitRepository(survey, repository, git, status);
  else if (repository && isCheckpoint) skip(survey, tree, 'git status failed or took too long');
  // With no word from git, any file may be the only copy.
  else walkFrom(survey, tree, { tree, apart: new Set([`${project.root}/.git`]) });
  return true;
}

/** The innermost repository around each destroyed path, and the worktrees that lie under one. */
function treesFor({ project, given, destroyed }: Survey): string[] {
  const places = [...new Set(given.map((doomed) => fixedPartOf(doomed, project)))];
  const around = places.flatMap((place) => {
    if (project.relative(place) === undefined) return [];
    let tree = entryAt(project, place)?.kind === 'folder' ? place : parentOf(place);
    while (project.relative(tree) && !isRepository(project, tree)) tree = parentOf(tree);
    return [tree];
  });
  const isDestroyed = (tree: string): boolean =>
    destroyed.mayEnter(tree) && places.some((place) => project.paths.contains(place, tree));
  return [...around, ...project.worktrees().filter(isDestroyed)];
}

/** `undefined` where there is no git to ask. */
export function surveyOf(project: Project, given: readonly DestroyedPath[], terms: Terms): Work | undefined {
  if (given.length === 0) return NO_WORK;
  const listings = new Map<string, string[]>();
  const survey: Survey = {
    ...terms,
    project,
    given,
    destroyed: destroyedPathsOf(project, given),
    store: project.paths.real(undoFolder(project.machine)),
    trees: new Set(),
    files: new Map(),
    folders: [],
    skipped: [],
    bases: [],
    pointers: [],
    staged: [],
    walks: [],
    listed: (folder) =>
      listings.get(folder) ?? listings.set(folder, project.machine.files.list(folder)).get(folder) ?? [],
    lastAdded: '',
    visits: 0,
  };
  const { trees, folders, skipped, bases, pointers, staged } = survey;
  for (const tree of treesFor(survey)) trees.add(tree);
  const [first] = trees;
  for (const tree of trees) {
    // Other worktrees belong to other sessions, whose work an undo here must not turn back.
    const isAnothers = terms.isCheckpoint && tree !== first && project.worktrees().includes(tree);
    if (!isAnothers && !visitTree(survey, tree)) return undefined;
    takeWalks(survey);
  }
  const files = [...survey.files.values(), ...(survey.files.size > 0 ? pointers : [])];
  return { files, folders, skipped, bases, destroyed: given, restoreCommands: [], staged };
}
