// The usual ways to keep git's hooks from running.
import { type Effect, type EffectOf, runBehind } from '../../core/effect.ts';
import type { Project } from '../../project/project.ts';

const [OFF, ON, ANY, HOOKS_PATH] = [/^(0|false)$/i, /^(1|true|yes)$/i, /./, /core\.hookspath/i];

/** Of husky, lefthook, pre-commit, prek, overcommit, simple-git-hooks, hk and git itself. */
const VARIABLES: readonly (readonly [name: RegExp, value: RegExp])[] = [
  [/^(HUSKY|LEFTHOOK|HK)$/, OFF],
  [/^(HUSKY_SKIP_HOOKS|OVERCOMMIT_DISABLED?|SKIP_SIMPLE_GIT_HOOKS)$/, ON],
  [/^(SKIP|PREK_SKIP|LEFTHOOK_EXCLUDE|HK_SKIP_(STEPS?|HOOKS?))$/, ANY],
  [/^GIT_CONFIG_(KEY_\d+|PARAMETERS)$/, HOOKS_PATH],
];
const RUNS_HOOKS = /^(commit|push|merge|pull|rebase|am|cherry-pick|revert)$/;

function switchOfGit(
  { verb, call }: EffectOf<'git'>,
  run: EffectOf<'run'> | undefined,
  project: Project,
): string | undefined {
  if (!call) return undefined;
  if (verb === 'config') {
    const [key = '', folder] = call.operands.filter((word) => !/^(set|unset)$/.test(word));
    // Pointing git at a folder of hooks installs them.
    const isEmptied =
      folder !== undefined &&
      project.machine.files.list(project.paths.resolve(project.root, folder || 'NUL')).length === 0;
    const isUnset = call.has('--unset --unset-all') || call.operands[0] === 'unset';
    return HOOKS_PATH.test(key) && (isEmptied || isUnset) ? 'core.hooksPath' : undefined;
  }
  if (!RUNS_HOOKS.test(verb)) return undefined;
  if (call.flags.some(({ name }) => /^--no-veri(fy?)?$/.test(name))) return '--no-verify';
  // The letters of `-uno` are a value.
  if (verb === 'commit' && call.has('-n') && !run?.args.some((arg) => /^-\w*un/.test(arg))) return '-n';
  if (run?.args.slice(0, run.args.indexOf(verb)).some((arg) => HOOKS_PATH.test(arg))) return 'core.hooksPath';
  return Object.entries(run?.variables ?? {}).find(([name, value]) =>
    VARIABLES.some(([names, values]) => names.test(name) && values.test(value)),
  )?.[0];
}

/** Names the first switch that the call uses. */
export function hookSwitchIn(effects: readonly Effect[], project: Project): string | undefined {
  function switchOf(effect: Effect): string | undefined {
    if (effect.kind === 'git') return switchOfGit(effect, runBehind(effects, effect), project);
    if (effect.kind === 'delete') {
      const isHook = /^(\.git\/hooks|\.husky)(\/(?!.*\.sample$)|$)/.test(project.relative(effect.target.path) ?? '');
      return isHook ? 'removing a hook' : undefined;
    }
    if (effect.kind !== 'run') return undefined;
    const words = [effect.program, ...effect.args].join(' ');
    return /^((pre-commit|prek|lefthook|husky|hk|overcommit) (--)?uninstall|chmod \w*-x(?= .*(\.git\/hooks|\.husky)\/))/.exec(
      words,
    )?.[0];
  }
  return effects.map(switchOf).find(Boolean);
}
