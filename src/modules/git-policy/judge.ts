// Judges a call's commits, pushes and merges by the git settings and by what the user has said.
import type { Effect } from '../../core/effect.ts';
import type { Event, Tool } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { quote } from '../../core/text/quote.ts';
import { type GitLanding, gitActsOf } from '../../own-rules/git/acts.ts';
import { hookSwitchIn } from '../../own-rules/git/hook-switches.ts';
import { isBranchAmong, pathPatternFor } from '../../own-rules/patterns.ts';
import { barredPaths, standingOf, wasAskedFor } from '../../project/asked/record.ts';
import type { Project } from '../../project/project.ts';
import type { GIT_POLICY_RULES } from './rules.ts';

const MOST_NAMED = 5;
const LEAVE_OUT = 'Leave it out: unstage it with git restore --staged, and add the other files by name.';

/** The setting that allows each act, and how a message speaks of it. */
const ACTS = {
  commit: { key: 'git.auto-commit', does: 'commit', where: 'on', noun: 'commit' },
  push: { key: 'git.auto-push', does: 'push', where: 'to', noun: 'push' },
  merge: { key: 'git.auto-push', does: 'merge', where: 'into', noun: 'merge' },
  'pull-request': { key: undefined, does: 'open a pull request', where: '', noun: 'pull request' },
} as const;

const asking = (rule: (typeof GIT_POLICY_RULES)[number]['id'], reason: string, instead: string): Finding => ({
  rule,
  verdict: 'ask',
  reason,
  instead,
});

const limit = (does: string, instead: string): Finding =>
  asking('git.unasked', `The user said not to ${does}, and has not lifted that.`, instead);

function unasked({ verb, branches }: GitLanding, event: Event, project: Project): Finding[] {
  if (verb === 'apply') return [];
  const { key, does, where, noun } = ACTS[verb];
  const instead = `Leave the ${noun} to the user, or ask them.`;
  return (branches.length > 0 ? branches : [undefined]).flatMap((branch) => {
    const standing = standingOf(project, event, verb, branch);
    const place = branch ? ` ${where} ${quote(branch, 60)}` : '';
    const isEverywhere = standingOf(project, event, verb) === 'forbidden';
    if (standing === 'forbidden') return limit(isEverywhere ? does : does + place, instead);
    if (standing !== 'unsaid' || !key || project.policy.tuning().choice(key) === 'yes') return [];
    const reason = `The settings say ${key} = no, and no prompt of this session was read as asking for a ${noun}.`;
    const covers = { kind: 'act', name: `${verb} ${branch ?? ''}`, words: `each such ${noun}${place}` } as const;
    // Each pull request is a decision of its own.
    return { ...asking('git.unasked', reason, instead), ...(verb !== 'merge' && { covers }) };
  });
}

function onProtected({ verb, branches, isElsewhere }: GitLanding, event: Event, project: Project): Finding[] {
  const patterns = project.policy.tuning().listOf('git.protected-branches');
  const branch = branches.find((one) => isBranchAmong(patterns, one));
  // A pull request that the user wants merged is the way onto such a branch.
  if (!branch || isElsewhere || (verb === 'merge' && wasAskedFor(project, event, 'merge'))) return [];
  const reason = `This would change ${quote(branch, 60)}, and the settings say git.protected-branches = ${quote(patterns.join(', '))}.`;
  const instead =
    verb === 'merge'
      ? 'Leave the merge to the user.'
      : 'Work on another branch (git switch -c), and open a pull request.';
  return [asking('git.protected', reason, instead)];
}

function barredFiles(act: GitLanding, said: readonly string[], project: Project): Finding[] {
  const set = project.policy.tuning().listOf('git.never-commit');
  const files = set.length + said.length > 0 ? [...(act.files?.().keys() ?? [])] : [];
  const named = (some: readonly string[]): string =>
    some
      .slice(0, MOST_NAMED)
      .map((file) => quote(file))
      .join(', ') + (some.length > MOST_NAMED ? ' and more' : '');
  const never = files.filter((file) => pathPatternFor(set, file, project));
  const notNow = files.filter((file) => pathPatternFor(said, file.toLowerCase(), project));
  const reason = `This commit would hold ${named(never)}, and the settings say git.never-commit = ${quote(set.join(', '))}.`;
  return [
    ...(never.length > 0 ? [asking('git.never-commit', reason, LEAVE_OUT)] : []),
    ...(notNow.length > 0 ? [limit(`commit ${named(notNow)}`, LEAVE_OUT)] : []),
  ];
}

function skippedHooks(effects: readonly Effect[], isForbidden: boolean, project: Project): Finding[] {
  const isBanned = project.policy.tuning().choice('git.skip-hooks') === 'no';
  const used = isBanned || isForbidden ? hookSwitchIn(effects, project) : undefined;
  const instead = 'Let the hooks run, and mend what they report.';
  if (!used) return [];
  const reason = `This skips git's hooks (${used}), and the settings say git.skip-hooks = no.`;
  return [isBanned ? asking('git.skip-hooks', reason, instead) : limit("skip git's hooks", instead)];
}

export function judgeGit(event: Event & { tool: Tool }, effects: readonly Effect[], project: Project): Finding[] {
  const tuning = project.policy.tuning();
  const enforces = tuning.choice('git.enforce') === 'yes';
  const hasLists = tuning.listOf('git.protected-branches').length + tuning.listOf('git.never-commit').length > 0;
  const acts = enforces || hasLists ? gitActsOf(event.tool, effects, event.cwd, project) : [];
  // The user has asked for the inline shell of a slash command by starting it.
  const hears = enforces && !(event.name === 'PreSkillShellCommand' && event.isStartedByUser);
  const findings = [
    ...acts.flatMap((act) => [
      ...(hears ? unasked(act, event, project) : []),
      ...onProtected(act, event, project),
      ...barredFiles(act, hears ? barredPaths(project, event) : [], project),
    ]),
    ...skippedHooks(effects, hears && standingOf(project, event, 'skip-hooks') === 'forbidden', project),
  ];
  return [...new Map(findings.map((finding) => [`${finding.reason} ${finding.covers?.name}`, finding])).values()];
}
