// Weighs the areas by their own code and by where the recent commits go.
import { logOf, openHistory, SKIP_FIRST_COMMIT } from '../../expertise/read/git.ts';
import type { Project } from '../../project/project.ts';
import type { Area } from './areas.ts';
import { byCount, folderOf, isTest, languageOf } from './tree.ts';
import { upFrom } from './unit.ts';

export interface Weighed extends Area {
  /** Its share of the whole, from 0 to 1. */
  readonly weight: number;
}

const MOST_COMMITS = 400;
const GIT_LIMIT_MS = 1500;
/** Of the weight. A young repository's few commits count for less. */
const COMMITS_SHARE = 0.75;
const ENOUGH_COMMITS = 10;
/** Often changed, and seldom a field of knowledge. */
const CHORES = /^(scripts?|hack|tools|extras?|contrib)$/;

/** Where a package keeps its code in `src/`, code of another language beside it is most often the input of its tests. */
function ownCode({ files, folders: [folder] }: Area): string[] {
  const written = files.filter((file) => !isTest(file));
  const languages = byCount(written.flatMap((file) => (file.startsWith(`${folder}src/`) && languageOf(file)) || []));
  return languages.length > 0 ? written.filter((file) => languages.includes(languageOf(file) ?? '')) : written;
}

/** A commit has one vote, shared among the areas whose code it changes. */
function votesOf(project: Project, areas: readonly Area[]): Map<Area, number> {
  const byFolder = new Map(areas.flatMap((area) => area.folders.map((folder) => [folder, area] as const)));
  const areaOf = (file: string): Area | undefined =>
    upFrom(folderOf(file))
      .map((folder) => (folder !== '' || !file.includes('/') ? byFolder.get(folder) : undefined))
      .find(Boolean);
  const args = [`-${MOST_COMMITS}`, '--no-merges', '--no-renames', SKIP_FIRST_COMMIT, 'HEAD', '--'];
  const votes = new Map<Area, number>();
  for (const { changes } of logOf(openHistory(project, GIT_LIMIT_MS), args)) {
    const touched = new Set(changes.flatMap(({ path }) => (languageOf(path) && areaOf(path)) || []));
    for (const area of touched) votes.set(area, (votes.get(area) ?? 0) + 1 / touched.size);
  }
  return votes;
}

export function weighed(project: Project, found: readonly Area[]): Weighed[] {
  const areas = found.map((area) => ({ ...area, files: ownCode(area) })).filter(({ files }) => files.length > 0);
  const votes = votesOf(project, areas);
  const commits = [...votes.values()].reduce((sum, count) => sum + count, 0);
  const size = areas.reduce((sum, { files }) => sum + files.length, 0);
  const trust = COMMITS_SHARE * Math.min(1, commits / ENOUGH_COMMITS);
  return areas.map((area) => ({
    ...area,
    weight:
      ((trust * (votes.get(area) ?? 0)) / (commits || 1) + ((1 - trust) * area.files.length) / size) *
      (CHORES.test(area.name) ? 0.3 : 1),
  }));
}
