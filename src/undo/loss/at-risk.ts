// What a shell command would destroy that git could not give back.
import { type Effect, type GitEffect, mayOverwrite } from '../../core/effect.ts';
import { openGit } from '../../git/reader.ts';
import { findRepository } from '../../git/repository.ts';
import type { Project } from '../../project/project.ts';
import { NO_WORK, type Work, type WorkFile } from '../store/record.ts';
import { weighClean, weighWorktree } from './cleaning.ts';
import { weighChanges } from './discards.ts';
import { earlierSteps } from './earlier-steps.ts';
import { pathsDestroyedBy } from './file-effects.ts';
import { weighBranches, weighStash } from './lost-commits.ts';
import { surveyOf } from './survey.ts';
import { type DiscardStep, guessAt, type Weight } from './weighing.ts';

/** The analysis has had up to 3 seconds, the copy gets 4, and the shim gives up at 15. */
const MILLISECONDS = 4000;
const TIMER_SLACK_MS = 50;

export interface WorkAtRisk {
  /** A git command that would lose nothing no longer `loses`, and one that would says what is `lost`. */
  readonly effects: readonly Effect[];
  work(): Work;
}

function weighByVerb(step: DiscardStep, { loses }: GitEffect): Weight | undefined {
  const { verb } = step;
  if (verb === 'worktree') return weighWorktree(step, loses !== undefined);
  if (loses === 'untracked files') return weighClean(step);
  if (loses === 'stash') return weighStash(step);
  if (loses === 'branch') return verb === 'branch' ? weighBranches(step) : undefined;
  return loses === 'changes' && verb !== 'submodule' ? weighChanges(step) : undefined;
}

/** A question that git had no time to answer may have read as "nothing". */
function weigh(step: DiscardStep, effect: GitEffect): Weight | undefined {
  const weight = weighByVerb(step, effect);
  const isLate = step.project.machine.now().getTime() > step.deadline - TIMER_SLACK_MS;
  return weight && isLate ? { ...weight, isUnsure: true } : weight;
}

/** `undefined` if git cannot be asked about the place where the command runs. */
function stepOf(
  project: Project,
  { verb, call }: GitEffect,
  before: readonly Effect[],
  { deadline, session }: Pick<DiscardStep, 'deadline' | 'session'>,
): DiscardStep | undefined {
  const { machine, paths } = project;
  if (call?.folder === undefined) return undefined;
  const folder = paths.real(call.folder);
  const repository = machine.files.exists(folder) ? findRepository(machine.files, paths, folder) : undefined;
  const git = repository && openGit(machine, folder, repository.gitFolder, deadline);
  if (!repository || !git) return undefined;
  const tree = repository.root;
  // Nothing outside the project is surveyed, so there an untracked file cannot be told from build output.
  if (project.relative(tree) === undefined && /^(clean|worktree)$/.test(verb)) return undefined;
  return { project, verb, call, folder, tree, git, earlier: earlierSteps(project, before, tree), deadline, session };
}

function weighed(effect: GitEffect, weight: Weight | undefined): GitEffect {
  const isCopiedWhole = !weight?.isUnsure && !weight?.isPartial;
  if (weight?.losses.length) return { ...effect, lost: weight.losses.slice(0, 3).join(', and '), isCopiedWhole };
  return !weight || weight.isUnsure ? effect : { ...effect, loses: undefined };
}

function joined(project: Project, works: readonly Work[]): Work {
  const files = new Map<string, WorkFile>();
  for (const file of works.flatMap((work) => work.files)) {
    const { isGuess = false, ifMissing = false } = files.get(file.path) ?? file;
    if (project.relative(file.path) !== undefined)
      files.set(file.path, { ...file, isGuess: isGuess && file.isGuess, ifMissing: ifMissing && file.ifMissing });
  }
  const all = <Key extends Exclude<keyof Work, 'files'>>(key: Key): Work[Key] =>
    works.flatMap<unknown>((work) => work[key]) as Work[Key];
  return {
    files: [...files.values()],
    folders: all('folders'),
    skipped: all('skipped'),
    bases: all('bases'),
    destroyed: all('destroyed'),
    restoreCommands: all('restoreCommands'),
  };
}

export function workAtRiskOf(project: Project, effects: readonly Effect[], session?: string): WorkAtRisk {
  const deadline = project.machine.now().getTime() + MILLISECONDS;
  const works: Work[] = [];
  const judged = effects.map((effect, at) => {
    if (effect.kind !== 'git' || !mayOverwrite(effect)) return effect;
    const step = stepOf(project, effect, effects.slice(0, at), { deadline, session });
    const weight = step && weigh(step, effect);
    works.push(weight?.work ?? NO_WORK);
    const cleans = effect.loses === 'untracked files';
    const isOpen = !weight || weight.isUnsure || (cleans && step?.earlier.checksOut);
    const tree = step?.tree ?? (effect.call?.folder === undefined ? project.root : undefined);
    const reachesFiles = !/^(branch|stash|update-ref|worktree)$/.test(effect.verb);
    if (isOpen && tree && reachesFiles) works.push(guessAt({ project, tree, deadline }, cleans));
    return weighed(effect, weight);
  });
  const ofFiles = (): Work => surveyOf(project, pathsDestroyedBy(project, effects), { deadline }) ?? NO_WORK;
  return { effects: judged, work: () => joined(project, [ofFiles(), ...works]) };
}
