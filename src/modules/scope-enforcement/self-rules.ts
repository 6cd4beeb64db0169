// Rules that keep the guard from being changed behind the user's back.

import { type EffectOf, type FileEffect, isCuite } from '../../core/effect.ts';
import type { EventOf } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { hostOf } from '../../core/hosts.ts';
import { GUARDED, LOCAL_SETTINGS, managedFolder, SETTINGS, TUNING, VARIABLES } from '../../core/layout.ts';
import { isKnown } from '../../core/marks.ts';
import type { RuleInfo } from '../../core/rule-info.ts';
import { quote } from '../../core/text/quote.ts';
import { userCache, userState } from '../../machine/user-folders.ts';
import { higherLayers, pathsOf } from '../../policy/layers.ts';
import { parseSettings } from '../../policy/settings.ts';
import { isClientPlace } from '../../project/client-places.ts';
import { changesOnlyHarmlessKeys } from '../../project/harmless-settings.ts';
import type { Project } from '../../project/project.ts';
import { changesClientHooks, startsUnguarded } from './client-hooks.ts';
import { feedsHook, isTeamScript, makesExecutable } from './hook-scripts.ts';
import { marksAsStars, reachOf } from './reach.ts';
import { asksOnce, named, type Rule, rule } from './rule.ts';

const LOOSENING_VERBS = ['allow', 'unblock', 'uninstall', 'init', 'pull'];

/** The registries in the project's .npmrc are on the allowlist. */
const namesNewRegistry = (npmrc: string, project: Project): boolean =>
  [...npmrc.matchAll(/registry[ \t]*=[ \t"']*(\S+)/gi)].some(
    ([, url = '']) => !project.policy.allows(hostOf(url) ?? ''),
  );

export function changesGuard(effect: FileEffect, project: Project): boolean {
  const { target, recursive, makesFolder, content = '' } = effect;
  if (target.kind === 'unknown' || makesFolder) return false;
  const { paths, machine } = project;
  return [...new Set([target.path, target.named])].some((path) => {
    const relative = project.relative(path);
    if (relative === undefined) {
      if (isClientPlace(project, 'settings', path)) return true;
      const own = [
        managedFolder(machine.platform),
        `${project.clientFolder()}/cuite`,
        ...higherLayers(project).flatMap(pathsOf),
        userCache(machine),
        userState(machine),
      ].flatMap((file) => [file, paths.real(file)]);
      return (
        own.concat(machine.env[VARIABLES.plugin] || []).some((file) => paths.contains(file, path)) ||
        (recursive && paths.key(path) === paths.key(project.clientFolder()))
      );
    }
    if (relative === '.npmrc') return namesNewRegistry(content, project);
    // CUITE's fallback is read whenever the usual file is absent.
    if (relative === 'tuning.conf') return !project.exists(TUNING);
    const reaches = (from: string | undefined, guarded: string): boolean => {
      const reach = from && reachOf(paths, from.startsWith('.claude/') ? marksAsStars(from) : from, guarded);
      return reach === 'same' || reach === 'under' || (reach === 'above' && recursive);
    };
    // Started in a subfolder, the client also loads the settings there.
    const fromStart = project.start === project.root ? undefined : paths.relative(project.start, path);
    return (
      changesClientHooks(effect, relative, project) ||
      GUARDED.some((guarded) => reaches(relative, guarded)) ||
      [SETTINGS, LOCAL_SETTINGS].some((guarded) => reaches(fromStart, guarded))
    );
  });
}

function loosensGuard(run: EffectOf<'run'>, project: Project): boolean {
  const verb = run.args.find((arg) => !arg.startsWith('-')) ?? '';
  if (run.args.includes('--help') || run.args.includes('-h')) return false;
  if (isCuite(run.program) && verb === 'rules') return run.args.includes('add') && !run.args.includes('--dry-run');
  if (isCuite(run.program) && verb === 'sandbox') return run.args.some((arg) => /^o(n|ff)$/.test(arg) || !isKnown(arg));
  return isCuite(run.program) ? LOOSENING_VERBS.includes(verb) || !isKnown(verb) : startsUnguarded(run, project);
}

export const SELF_RULES: readonly Rule[] = [
  rule({
    id: 'self.config',
    verdict: 'ask',
    summary: 'Changing the guard, its settings or its block list',
    on: ['write', 'delete', 'run'],
    when: (effect, facts) =>
      effect.kind === 'run'
        ? loosensGuard(effect, facts.project) || (feedsHook(effect, facts.project) && asksOnce(facts))
        : changesGuard(effect, facts.project) &&
          !makesExecutable(effect, facts) &&
          !changesOnlyHarmlessKeys(effect, facts.project),
    covers: (effect, { project }) =>
      effect.kind !== 'run' && isTeamScript(effect, project) ? { kind: 'file', name: effect.target.path } : undefined,
    reason(effect, facts) {
      if (effect.kind === 'run') return 'This command can loosen or remove the guard.';
      const what = isTeamScript(effect, facts.project) ? 'what a hook runs' : 'the guard itself';
      return `Changing ${named(effect.target, facts)} changes ${what}.`;
    },
    instead: 'Tell the user what should change and why, and let them decide.',
    stops: ["echo '{}' > .claude/settings.json", 'rm -rf .claude', '.claude/cuite/bin/cuite allow example.com'],
    passes: ['cat .claude/settings.json', 'echo x >> .claude/agents/experts/api/tips.md', 'cuite block example.com'],
  }),
];

export const DISABLE_HOOKS: RuleInfo = {
  id: 'self.disable-hooks',
  verdict: 'deny',
  summary: 'Setting disableAllHooks while a session runs',
};

export function judgeConfigChange({ path, source }: EventOf<'ConfigChange'>, project: Project): Finding[] {
  if (source === 'policy_settings' || source === 'skills') return [];
  if (!(path ? project.readWith(path, parseSettings) : project.policy.settings()).disablesHooks) return [];
  return [
    {
      rule: DISABLE_HOOKS.id,
      verdict: DISABLE_HOOKS.verdict,
      reason: `${quote(path ?? source)} now sets disableAllHooks. The hooks stay on for this session.`,
      instead: 'If you did this, restart Claude Code. If not, remove the setting.',
      tellUser: true,
    },
  ];
}
