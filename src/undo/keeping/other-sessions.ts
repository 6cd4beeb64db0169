// Asks before git takes what another live session made: its edits in this tree, or its stash.
import type { GitCall, GitEffect } from '../../core/effect.ts';
import type { Origin } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { isKnown } from '../../core/marks.ts';
import { openGit } from '../../git/reader.ts';
import { findRepository } from '../../git/repository.ts';
import { statusOf } from '../../git/status.ts';
import type { Project } from '../../project/project.ts';
import { clientProcess, liveSessions, type Presence, stashesIn, writersIn } from '../loss/sessions.ts';
import { copiesFolder, firstCopy, isRunningOf, storedIn } from '../store/record.ts';
import { listOf } from '../wording.ts';
import { TAKES_OTHERS } from './rules.ts';

const MILLISECONDS = 2000;

const asking = (reason: string, instead: string): Finding[] => [
  { rule: TAKES_OTHERS.id, verdict: TAKES_OTHERS.verdict, reason, instead },
];

/** What others have written among the files that a stash takes, or that a switch carries to another branch. */
function othersFiles(project: Project, others: readonly Presence[], verb: string, call: GitCall): string[] {
  const { machine, paths } = project;
  const folder = call.folder && paths.real(call.folder);
  const tree = folder && findRepository(machine.files, paths, folder);
  const git = tree && openGit(machine, folder, tree.gitFolder, machine.now().getTime() + MILLISECONDS);
  if (!tree || !git) return [];
  const writersOf = writersIn(project);
  const theirs = (firstCopy(machine, storedIn(machine, copiesFolder(project)), isRunningOf(tree.root))?.files ?? [])
    .map(({ path }) => path)
    .filter((path) => others.some(({ session }) => writersOf(path).includes(session)));
  if (theirs.length === 0) return [];
  const [first, ...rest] = call.operands;
  if (verb !== 'stash') {
    const current = git.ask(['symbolic-ref', '--quiet', '--short', 'HEAD'])?.trim();
    const isNew = call.has('-b -B -c -C --create --force-create --orphan --detach');
    if (!isNew && (first === undefined || first === current || first === 'HEAD')) return [];
  }
  const named = verb !== 'stash' || first === 'save' ? [] : first === 'push' ? rest : call.operands;
  const status = statusOf(git, named.every(isKnown) ? named : []);
  const reached = [
    ...(status?.changed.filter(({ isStaged }) => isStaged || !call.has('-S --staged')).map(({ path }) => path) ?? []),
    ...((verb !== 'stash' || call.has('-u -a --include-untracked --all')) && status ? status.untracked : []),
    ...(verb === 'stash' && call.has('-a --all') && status ? status.ignored : []),
  ];
  return theirs.filter((path) => reached.some((one) => paths.contains(`${tree.root}/${one}`, path)));
}

const treeAround = ({ machine, paths, root }: Project, folder = root): string | undefined =>
  findRepository(machine.files, paths, paths.real(folder))?.root;

export function takesFromOthers(
  { sessionId, agentId }: Origin,
  project: Project,
  effects: readonly GitEffect[],
): Finding[] {
  const own = clientProcess(project);
  const live = liveSessions(project);
  const others = live.filter(({ session, pid }) => session !== sessionId && (!pid || pid !== own));
  if (others.length === 0 && !agentId) return [];
  const stashes = stashesIn(project);
  return effects.flatMap(({ verb, call, loses }) => {
    if (!call || loses || (call.folder && project.relative(project.paths.real(call.folder)) === undefined)) return [];
    const [first = 'push'] = call.operands;
    if (verb === 'stash' && /^(pop|branch)$/.test(first)) {
      const position = /^(?:stash@\{)?(\d+)\}?$/.exec(call.operands[first === 'pop' ? 1 : 2] ?? '0')?.[1];
      const [taken = ''] = position ? stashes.splice(Number(position), 1) : [];
      // The subagents of one session are told apart by their worktrees.
      const isElsewhere = (tree: string): boolean => Boolean(agentId) && tree !== treeAround(project, call.folder);
      const isAnothers = (one: Presence): boolean =>
        one.stashes.some(({ commit, tree }) => commit === taken && (others.includes(one) || isElsewhere(tree)));
      return live.some(isAnothers)
        ? asking(
            'All worktrees share the stashes, and this one was made by another agent that is still running.',
            'Find your own with git stash list, and name it.',
          )
        : [];
    }
    if (verb === 'stash' ? /^(list|show|apply|create|store)$/.test(first) : call.afterDashes?.length) return [];
    // A later pop in this command takes the new stash. With no changes there is none, and it takes the one before.
    if (verb === 'stash' && makesStash(project, call, effects)) stashes.unshift('');
    const files = othersFiles(project, others, verb, call);
    if (files.length === 0) return [];
    const act = verb === 'stash' ? 'takes away' : 'changes the branch under';
    return asking(
      `This git ${verb} ${act} what another session that is still running wrote here: ${listOf(project, files)}.`,
      verb === 'stash'
        ? 'Name only your own files, or use git worktree add.'
        : 'Use git worktree add for the other branch.',
    );
  });
}

function makesStash(project: Project, call: GitCall, effects: readonly GitEffect[]): boolean {
  if (!call.folder || effects.length < 2) return true;
  const untracked = call.has('-u -a --include-untracked --all') ? 'normal' : 'no';
  const git = openGit(
    project.machine,
    call.folder,
    project.repository?.gitFolder,
    project.machine.now().getTime() + MILLISECONDS,
  );
  return git?.ask(['status', '--porcelain', '--ignore-submodules=all', `--untracked-files=${untracked}`]) !== '';
}
