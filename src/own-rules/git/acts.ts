// The commits, pushes and merges of a call, whether git, a forge's CLI or an MCP tool makes them.
import type { Effect, EffectOf, GitCall } from '../../core/effect.ts';
import type { Tool } from '../../core/event.ts';
import { flagsOf } from '../../core/flags.ts';
import { isKnown } from '../../core/marks.ts';
import { at, listAt, textAt } from '../../core/text/data.ts';
import { findRepository, remotesOf } from '../../git/repository.ts';
import { branchAfter, branchIn } from '../../project/git-acts/branch.ts';
import { stagedBy } from '../../project/git-acts/staging.ts';
import type { Project } from '../../project/project.ts';
import { parseOptions } from '../../shell/options.ts';

export interface GitLanding {
  /** `apply` puts commits that exist already on a branch, as a local merge does. `merge` is of a pull request. */
  readonly verb: 'commit' | 'apply' | 'push' | 'merge' | 'pull-request';
  /** Where it lands, as far as that is known. */
  readonly branches: readonly string[];
  /** Absent for an MCP tool. */
  readonly effect?: Effect;
  /** In a repository other than the project's. */
  readonly isElsewhere?: boolean;
  /** What a commit would hold: each path from the top of the worktree, with its text. */
  files?(): ReadonlyMap<string, () => string>;
}

const APPLIES = /^(merge|cherry-pick|revert|am)$/;
const FORGE_VALUED =
  '-X -H -R -f -F -q -t -b -B --method --header --repo --field --raw-field --jq --input --title --body';

function defaultBranch({ repository, machine, exists }: Project): string {
  const refs = `${repository?.gitFolder}/refs`;
  const named = repository && branchIn(machine.files.readText(`${refs}/remotes/origin/HEAD`));
  return named ?? (repository && exists(`${refs}/heads/master`) && !exists(`${refs}/heads/main`) ? 'master' : 'main');
}

function committed(
  call: GitCall,
  folder: string,
  before: readonly Effect[],
  project: Project,
): Map<string, () => string> {
  const git = (place: string, args: readonly string[]): string | undefined => project.git(['-C', place, ...args]);
  const { top, staged } = stagedBy({ ...call, folder }, before, project, git, true);
  // Taking a file out of the repository is no commit of it.
  const held = [...staged].filter(([path, text]) => project.exists(path) || text() !== '');
  return new Map(held.map(([path, text]) => [path.slice(top.length + 1), text]));
}

function pushedTo(call: GitCall, current: string | undefined, project: Project): (string | undefined)[] {
  const refspecs = call.operands.slice(1);
  if (call.means('--all --branches --mirror') || refspecs.some((refspec) => /heads\/\*$|^:$/.test(refspec))) {
    const local = project.git(['for-each-ref', '--format=%(refname:lstrip=2)', 'refs/heads']);
    return [current, ...(local?.split('\n').filter(Boolean) ?? [defaultBranch(project)])];
  }
  if (refspecs.length === 0) return call.has('--tags') ? [] : [current];
  // `$(git branch --show-current)` is the usual unknown name.
  return refspecs
    .map((refspec) => refspec.replace(/^\+?(.*:)?((refs\/)?heads\/)?/, ''))
    .map((name) => (/^(HEAD|@)$/.test(name) || !isKnown(name) ? current : name));
}

function actsOfGit(effect: EffectOf<'git'>, before: readonly Effect[], cwd: string, project: Project): GitLanding[] {
  const { verb, call } = effect;
  if (!call || !(verb === 'commit' || verb === 'push' || APPLIES.test(verb))) return [];
  const folder = call.folder ?? cwd;
  const isElsewhere = project.relative(folder) === undefined;
  const current = branchAfter(before, folder, project);
  const here = { effect, isElsewhere, branches: current ? [current] : [] };
  if (verb === 'push') {
    const repository = findRepository(project.machine.files, project.paths, folder);
    const [remote = 'origin'] = call.operands;
    const url = (repository && remotesOf(project.machine.files, repository).get(remote)?.[0]) ?? remote;
    // An agent may try things out between two scratch repositories.
    if (isElsewhere && (!repository || /^([./]|file:|\w:[\\/])/.test(url))) return [];
    return [{ ...here, verb, branches: pushedTo(call, current, project).filter((name) => name !== undefined) }];
  }
  if (isElsewhere) return [];
  if (verb === 'commit') return [{ ...here, verb, files: () => committed(call, folder, before, project) }];
  const catchesUp = call.operands.every((name) => name.endsWith(`/${current}`) || /^(@\{u|FETCH_HEAD)/.test(name));
  const addsNothing = call.has('--abort --quit --no-commit --squash') || (verb === 'merge' && catchesUp);
  return addsNothing ? [] : [{ ...here, verb: 'apply' }];
}

/** A forge's API commits and pushes in one step. */
const commitOnForge = (branch: string, files: [string, () => string][], effect?: Effect): GitLanding[] => [
  { verb: 'commit', branches: [branch], effect, files: () => new Map(files) },
  { verb: 'push', branches: [branch], effect },
];

function actsOfForge(effect: EffectOf<'run'>, project: Project): GitLanding[] {
  const options = parseOptions(effect.args, FORGE_VALUED);
  const [noun, verb = ''] = options.operands;
  const act = (name: GitLanding['verb'], ...branches: string[]): GitLanding[] => [{ verb: name, branches, effect }];
  if (options.has('--help -h --disable-auto --dry-run')) return [];
  if (/^(pr|mr) (merge|accept)$/.test(`${noun} ${verb}`)) return act('merge', defaultBranch(project));
  if (/^(pr|mr) (create|new)$/.test(`${noun} ${verb}`)) return act('pull-request');
  if (noun === 'repo' && verb === 'create' && options.has('--push')) return act('push');
  const fields = options.values('-f -F --field --raw-field');
  const method = options.last('-X --method') ?? (fields.length > 0 ? 'POST' : 'GET');
  if (noun !== 'api' || /^get$/i.test(method)) return [];
  const field = (name: string): string | undefined =>
    fields.find((one) => one.startsWith(`${name}=`))?.slice(name.length + 1);
  const mutates = /\b(mergePullRequest|enablePullRequestAutoMerge)\b/.test(field('query') ?? '');
  if (mutates || /\/(pulls|merge_requests)\/[^/]+\/merge$/.test(verb)) return act('merge', defaultBranch(project));
  const moved = verb.endsWith('/merges') ? field('base') : /\/git\/refs\/heads\/(.+)/.exec(verb)?.[1];
  if (moved) return act('push', moved);
  const path = /\/contents\/([^?]+)/.exec(verb)?.[1];
  const files: [string, () => string][] = path && /^put$/i.test(method) ? [[path, () => '']] : [];
  return path ? commitOnForge(field('branch') ?? defaultBranch(project), files, effect) : [];
}

function actsOfTool({ name, input }: Extract<Tool, { kind: 'mcp' }>, cwd: string, project: Project): GitLanding[] {
  const does = (words: string): boolean => new RegExp(`(^|_)(${words})$`, 'i').test(name.replaceAll('-', '_'));
  const first = (...keys: string[]): string | undefined => keys.map((key) => textAt(input, key)).find(Boolean);
  const branch = first('branch', 'branch_name', 'branchName');
  if (does('(merge|accept)_(pull|merge)_request|merge_pr|auto_merge'))
    return [{ verb: 'merge', branches: [defaultBranch(project)] }];
  if (does('create_(pull|merge)_request')) return [{ verb: 'pull-request', branches: [] }];
  if (does('push_files?|create_or_update_file|(create|update|delete)_file') && first('repo', 'project_id')) {
    const files = [input, ...listAt(input, 'files')].flatMap((file): [string, () => string][] => {
      const path = textAt(file, 'path') ?? textAt(file, 'file_path');
      return path && !does('delete_file') ? [[path, () => textAt(file, 'content') ?? '']] : [];
    });
    return commitOnForge(branch ?? defaultBranch(project), files);
  }
  const commits = does('git_commit') || (does('git_add_or_commit') && first('action') === 'commit');
  if (!commits && !does('git_push')) return [];
  const call: GitCall = {
    ...flagsOf(at(input, 'all') === true ? [{ name: '--all' }] : []),
    operands: !commits && branch ? [first('remote') ?? 'origin', branch] : [],
    folder: project.paths.real(cwd, first('repo_path', 'directory', 'path')),
  };
  return actsOfGit({ kind: 'git', verb: commits ? 'commit' : 'push', call }, [], cwd, project);
}

export function gitActsOf(tool: Tool, effects: readonly Effect[], cwd: string, project: Project): GitLanding[] {
  const ofEffects = effects.flatMap((effect, index) => {
    if (effect.kind === 'git') return actsOfGit(effect, effects.slice(0, index), project.paths.real(cwd), project);
    return effect.kind === 'run' && /^(gh|glab)$/.test(effect.program) ? actsOfForge(effect, project) : [];
  });
  return [...ofEffects, ...(tool.kind === 'mcp' ? actsOfTool(tool, cwd, project) : [])];
}
