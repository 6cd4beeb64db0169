// Rules that keep the guard from being changed behind the user's back.
import { hostOf } from '../../project/hosts.ts';
import { BLOCK_LIST, FRAMEWORK, LOCAL_SETTINGS, SETTINGS, STATE, TEAM_PATTERNS, TUNING } from '../../project/layout.ts';
import type { Project } from '../../project/project.ts';
import { parseSettings } from '../../project/settings.ts';
import type { EventOf } from '../../protocol/event.ts';
import type { Finding } from '../../protocol/finding.ts';
import { quote } from '../../protocol/quote.ts';
import { type EffectOf, type FileEffect, isCuite } from '../../shell/effect.ts';
import { isKnown } from '../../shell/marks.ts';
import type { RuleInfo } from '../module.ts';
import { marksAsStars, reachOf } from './reach.ts';
import { named, type Rule, rule } from './rule.ts';

const GUARDED = [SETTINGS, LOCAL_SETTINGS, '.claude/hooks', FRAMEWORK, TUNING, TEAM_PATTERNS, BLOCK_LIST, STATE];
const LOOSENING_VERBS = ['allow', 'unblock', 'uninstall', 'init', 'pull'];

/** The registries in the project's .npmrc are on the allowlist. */
const namesNewRegistry = (npmrc: string, project: Project): boolean =>
  [...npmrc.matchAll(/registry[ \t]*=[ \t"']*(\S+)/gi)].some(([, url = '']) => !project.allows(hostOf(url) ?? ''));

function changesGuard({ target, recursive, makesFolder, content = '' }: FileEffect, project: Project): boolean {
  if (target.kind === 'unknown' || makesFolder) return false;
  const { paths, host } = project;
  return [...new Set([target.path, target.named])].some((path) => {
    const relative = project.relative(path);
    if (relative === undefined) {
      const own = [
        `${project.clientFolder()}/settings.json`,
        `${host.env.XDG_CACHE_HOME || `${project.home()}/.cache`}/cuite`,
      ];
      return [...own, ...(host.env.CLAUDE_PLUGIN_ROOT ? [host.env.CLAUDE_PLUGIN_ROOT] : [])].some((file) =>
        paths.contains(file, path),
      );
    }
    if (relative === '.npmrc') return namesNewRegistry(content, project);
    // CUITE's fallback is read whenever the usual file is absent.
    if (relative === 'tuning.conf') return !project.exists(TUNING);
    return GUARDED.some((guarded) => {
      const reach =
        relative && reachOf(paths, relative.startsWith('.claude/') ? marksAsStars(relative) : relative, guarded);
      return reach === 'same' || reach === 'under' || (reach === 'above' && recursive);
    });
  });
}

function loosensGuard({ program, args }: EffectOf<'run'>): boolean {
  const [verb = '', ...rest] = args.filter((arg) => !arg.startsWith('-'));
  if (args.includes('--help') || args.includes('-h')) return false;
  if (isCuite(program)) return LOOSENING_VERBS.includes(verb) || !isKnown(verb);
  if (program !== 'claude') return false;
  const skipsHooks = args.some((arg) => /^--(bare|safe-mode)$|disableAllHooks/.test(arg));
  return skipsHooks || /^plugins? (disable|uninstall|remove) cuite/.test([verb, ...rest].join(' '));
}

export const SELF_RULES: readonly Rule[] = [
  rule({
    id: 'self.config',
    verdict: 'ask',
    summary: 'Changing the guard, its settings or its block list',
    on: ['write', 'delete', 'run'],
    when: (effect, { project }) => (effect.kind === 'run' ? loosensGuard(effect) : changesGuard(effect, project)),
    reason: (effect, facts) =>
      effect.kind === 'run'
        ? 'This command can loosen or remove the guard.'
        : `Changing ${named(effect.target, facts)} changes the guard itself.`,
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
  if (!(path ? project.readWith(path, parseSettings) : project.settings()).disablesHooks) return [];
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
