// A team rule fires when one of its triggers matches and all of its conditions hold.
import { type Effect, type FileEffect, runBehind } from '../../core/effect.ts';
import type { Event, Tool } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { shown } from '../../core/marks.ts';
import { once } from '../../core/once.ts';
import { parsedOrNothing } from '../../core/text/data.ts';
import { parentOf } from '../../machine/paths.ts';
import { ownWords, standingOf } from '../../project/asked/record.ts';
import { branchAfter } from '../../project/git-acts/branch.ts';
import type { Project } from '../../project/project.ts';
import { type GitLanding, gitActsOf } from '../git/acts.ts';
import { isBranchAmong, pathPatternFor } from '../patterns.ts';
import { changedFiles, isAmongPaths, makesFile, textsOf } from './files.ts';
import { counterOf, isTool, reaches, runs } from './matching.ts';
import { teamRules } from './read.ts';
import type { TeamRule } from './rule.ts';

interface JudgedCall {
  readonly event: Event & { readonly tool: Tool };
  readonly effects: readonly Effect[];
  readonly project: Project;
  acts(): readonly GitLanding[];
}

interface RuleHit extends Pick<Finding, 'about'> {
  readonly effect?: Effect;
  /** The commits, pushes and merges that it is. */
  acts?(): readonly GitLanding[];
  texts?(): readonly [before: string, after: string];
}

const callOf = (event: JudgedCall['event'], effects: readonly Effect[], project: Project): JudgedCall => ({
  event,
  effects,
  project,
  acts: once(() => gitActsOf(event.tool, effects, event.cwd, project)),
});

function fileHits(rule: TeamRule, effect: FileEffect, { effects, project }: JudgedCall): RuleHit[] {
  const { path, kind } = effect.target;
  const names = (patterns: readonly string[], file = path): boolean =>
    isAmongPaths(patterns, file, project) && !isAmongPaths(rule.except, file, project);
  const isTree = effect.kind === 'delete' && effect.recursive;
  const holds = (patterns: readonly string[]): boolean =>
    isTree && patterns.some((pattern) => pattern.startsWith(`${project.relative(path)}/`));
  const changes = (): boolean =>
    rule.change.length > 0 &&
    (isTree || kind === 'pattern' || names(rule.change)) &&
    changedFiles(effect, effects, project).some(
      (file) => names(rule.change, file) || (file === path && holds(rule.change)),
    );
  const isHit =
    effect.kind === 'read'
      ? names(rule.read)
      : names(rule.write) || holds(rule.write) || (names(rule.create) && makesFile(effect, project)) || changes();
  const texts = effect.kind === 'write' ? () => textsOf(effect, effects, project) : undefined;
  return isHit ? [{ effect, texts, about: { kind: 'path', name: shown(path) } }] : [];
}

function effectHits(rule: TeamRule, effect: Effect, call: JudgedCall): RuleHit[] {
  if ('target' in effect) return fileHits(rule, effect, call);
  const isNamed = (patterns: readonly string[], test: (pattern: string) => boolean): boolean =>
    patterns.some(test) && !rule.except.some(test);
  if (effect.kind === 'connect') {
    const about = effect.host ? ({ kind: 'host', name: effect.host } as const) : undefined;
    return isNamed(rule.connect, (pattern) => reaches(pattern, effect.host)) ? [{ effect, about }] : [];
  }
  if ((effect.kind !== 'run' && effect.kind !== 'run-indirect') || rule.run.length === 0) return [];
  // A rule against running pytest by itself must not stop the `make test` that it advises.
  const advice = [rule.instead, rule.summary, ...rule.passes.filter((one) => typeof one === 'string')];
  if (effect.kind === 'run-indirect' && advice.some((text) => text.includes(effect.via))) return [];
  const acts = (): GitLanding[] =>
    call
      .acts()
      .filter(
        (act) =>
          act.effect &&
          (act.effect === effect || (act.effect.kind === 'git' && runBehind(call.effects, act.effect) === effect)),
      );
  // `git push main` is also a plain push on main.
  const implied =
    effect.program === 'git' && effect.args.includes('push') ? acts().flatMap(({ branches }) => branches) : [];
  return isNamed(rule.run, (pattern) => runs(pattern, effect, implied)) ? [{ effect, acts }] : [];
}

function commitHits(rule: TeamRule, act: GitLanding, project: Project): RuleHit[] {
  return [...(act.files?.() ?? [])].flatMap(([file, text]): RuleHit[] => {
    if (!pathPatternFor(rule.commit, file, project) || pathPatternFor(rule.except, file, project)) return [];
    function texts(): [string, string] {
      const known = new Set(project.git(['cat-file', 'blob', `HEAD:${file}`])?.split(/\r?\n/));
      return [
        '',
        text()
          .split('\n')
          .filter((line) => !known.has(line))
          .join('\n'),
      ];
    }
    return [{ effect: act.effect, acts: () => [act], texts, about: { kind: 'path', name: `${project.root}/${file}` } }];
  });
}

function branchesOf({ effect, acts }: RuleHit, { event, effects, project }: JudgedCall): readonly string[] {
  const own = acts?.().filter(({ verb }) => verb !== 'pull-request') ?? [];
  if (own.length > 0) return own.flatMap(({ branches }) => branches);
  const isInFile = effect && 'target' in effect && project.relative(effect.target.path) !== undefined;
  const folder = isInFile ? parentOf(effect.target.path) : project.paths.real(event.cwd);
  return [branchAfter(effects.slice(0, effect ? effects.indexOf(effect) : 0), folder, project) ?? []].flat();
}

/** Those that the conditions about the call itself leave. */
function hitsOf(rule: TeamRule, call: JudgedCall): RuleHit[] {
  const namesTool = (pattern: string): boolean => isTool(pattern, call.event.tool.name);
  const hits = [
    ...call.effects.flatMap((effect) => effectHits(rule, effect, call)),
    ...(rule.commit.length > 0 ? call.acts().flatMap((act) => commitHits(rule, act, call.project)) : []),
    ...(rule.tool.some(namesTool) && !rule.except.some(namesTool) ? [{ acts: call.acts }] : []),
  ];
  // `rules --check` reports a broken expression.
  const counters = rule.adds.flatMap((text) => parsedOrNothing(counterOf, text) ?? []);
  const adds = ({ texts }: RuleHit): boolean => {
    const [before, after] = texts?.() ?? ['', ''];
    return counters.some((count) => count(after) > count(before));
  };
  return hits
    .filter((hit) => rule.adds.length === 0 || adds(hit))
    .filter((hit) => rule.branch.length === 0 || branchesOf(hit, call).some((one) => isBranchAmong(rule.branch, one)));
}

async function isMet(
  required: string,
  rule: TeamRule,
  last: RuleHit,
  { event, effects, project }: JudgedCall,
): Promise<boolean> {
  const { effectsIfItFails, hasPassed, isEdit } = await import('./passing.ts');
  const before = effects.slice(0, last.effect ? effects.indexOf(last.effect) : 0);
  const ranAt = before.findLastIndex((effect) => runs(required, effect));
  const nextStep = ranAt < 0 ? 0 : before.findIndex(({ kind }, index) => index > ranAt && kind === 'run');
  if (nextStep >= 0 && before.slice(nextStep).some((effect) => isEdit(effect, project))) return false;
  if (hasPassed(required, event, project) && !before.some((effect) => isEdit(effect, project))) return true;
  if (ranAt < 0 || event.tool.kind !== 'shell') return false;
  const left = await effectsIfItFails(required, event.tool, event.cwd, project);
  return hitsOf(rule, callOf(event, left, project)).length === 0;
}

export async function judgeTeamRules(
  event: JudgedCall['event'],
  effects: readonly Effect[],
  project: Project,
): Promise<Finding[]> {
  const call = callOf(event, effects, project);
  const findings: Finding[] = [];
  for (const rule of teamRules(project)) {
    const hits = hitsOf(rule, call);
    const [first, last] = [hits[0], hits.at(-1)];
    if (!first || !last) continue;
    const standings = rule['unless-asked'].map((words) => standingOf(project, event, ownWords(words)));
    if (standings.includes('asked') && !standings.includes('forbidden')) continue;
    const met = await Promise.all(rule.requires.map((required) => isMet(required, rule, last, call)));
    if (met.length > 0 && !met.includes(false)) continue;
    const { id, verdict, summary, instead } = rule;
    const { about } = first;
    // The user may have asked in other words, and is then asked once for each file or host.
    const isOnce = verdict === 'ask' && standings.length > 0 && !standings.includes('forbidden') && met.length === 0;
    const covers =
      isOnce && about && hits.length === 1
        ? ({ kind: about.kind === 'host' ? 'host' : 'file', name: about.name } as const)
        : undefined;
    findings.push({ rule: id, verdict, reason: summary, instead, ...(about && { about }), ...(covers && { covers }) });
  }
  return findings;
}
