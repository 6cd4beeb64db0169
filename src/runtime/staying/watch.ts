// Looks at what git has done to the guard and its policy, or is about to do, and keeps what the session will need.
import { fallsBackOnCopy, registersHook } from '../../clients/hook-settings.ts';
import { effectsOfKind } from '../../core/effect.ts';
import { type Event, precedesTool } from '../../core/event.ts';
import { type Finding, strictestFirst } from '../../core/finding.ts';
import { FRAMEWORK, LOCAL_SETTINGS, SETTINGS, TUNING } from '../../core/layout.ts';
import type { RuleInfo } from '../../core/rule-info.ts';
import { causeOf, oneLine } from '../../core/text/quote.ts';
import type { Machine } from '../../machine/machine.ts';
import { parentOf } from '../../machine/paths.ts';
import { openProject, type Project } from '../../project/project.ts';
import type { Decision } from '../decide.ts';
import { failure } from '../failure.ts';
import { hasUserInstall, isRegisteredLocally } from '../installs.ts';
import { merged } from '../merge.ts';
import { firstTime } from '../quirks.ts';
import { takesGuardAway } from './checkouts.ts';
import { keepBuild } from './kept-build.ts';
import { hasRules, keepPolicy, keptPolicy, type PolicyTexts, policyTexts, withKeptPolicy } from './kept-policy.ts';
import { STAYING_RULES } from './rules.ts';

const MOST_SHOWN = 5;

const finding = ({ id, verdict }: RuleInfo, reason: string, instead: string): Finding => ({
  rule: id,
  verdict,
  reason,
  instead,
  tellUser: verdict !== 'ask',
});

/** A file that differs from the commit was changed by a person, or with their yes. */
const isAsCommitted = ({ git }: Project, file: string): boolean =>
  git(['status', '--porcelain', '--ignored', '--untracked-files=all', '--', `:(literal)${file}`]) === '';

/** The client reads all of its settings anew on any change, and would then drop the hooks. */
function holdHooks(event: Event, project: Project, last: PolicyTexts): Finding[] {
  if (event.name !== 'ConfigChange' || event.source === 'policy_settings' || event.source === 'skills') return [];
  // The hooks of an earlier release would only stop every tool.
  const isGone = fallsBackOnCopy(last[SETTINGS]) && !registersHook(project.readText(SETTINGS), 'PreToolUse');
  const matters = event.source === 'project_settings' || !(isRegisteredLocally(project) || hasUserInstall(project));
  if (!isGone || !matters || !isAsCommitted(project, SETTINGS)) return [];
  const reason = `The ${SETTINGS} of this checkout lacks the guard, so the session keeps the settings that it had.`;
  return [finding(STAYING_RULES.stays, reason, 'Go back, or restart Claude Code, to load them anew.')];
}

async function loosening(project: Project, last: PolicyTexts, now: PolicyTexts): Promise<Finding[]> {
  if (JSON.stringify(last) === JSON.stringify(now)) return [];
  const all = (await import('./differences.ts')).policyDifferences(last, now).filter(({ isLooser }) => isLooser);
  const byGit = [...new Set(all.map(({ file }) => file))].filter((file) =>
    isAsCommitted(project, file === TUNING ? project.policy.tuningFile() : file),
  );
  const found = all.filter(({ file }) => byGit.includes(file)).map(({ text }) => oneLine(text, 160));
  if (found.length === 0) return [];
  const more = found.length > MOST_SHOWN ? `; and ${found.length - MOST_SHOWN} more` : '';
  const reason = `The project's policy is looser than it was: ${found.slice(0, MOST_SHOWN).join('; ')}${more}.`;
  return [finding(STAYING_RULES.loosened, reason, 'Tell the user. "cuite policy --against <ref>" lists every change.')];
}

/** `obstacle` is why no copy could be kept, if so. */
async function beforeCheckout({ event, context }: Decision, obstacle: string | undefined): Promise<Finding[]> {
  const { project } = context;
  const { CUITE_INSTALL: install, CUITE_CLIENT: client } = project.machine.env;
  if (!precedesTool(event.name)) return [];
  // Under a user's install or the plugin, only hooks that outlast the checkout can do harm.
  const files = install ? [LOCAL_SETTINGS] : [SETTINGS, LOCAL_SETTINGS];
  const isOutdated = files
    .map(project.readText)
    .some((text) => registersHook(text, 'PreToolUse') && !fallsBackOnCopy(text));
  const cause = client
    ? "this client's hooks run only from there"
    : (!install && obstacle) ||
      (isOutdated && 'the registered hooks are of an earlier release; "cuite settings" renews them');
  if (!cause || !effectsOfKind(await context.effects(), 'git').some((git) => takesGuardAway(git, project))) return [];
  const reason = `This takes ${FRAMEWORK} away, and the session would be locked out or unguarded: ${cause}.`;
  return [
    finding(STAYING_RULES.checkout, reason, 'Look at that commit in a folder of its own, with git worktree add.'),
  ];
}

function withFindings(decision: Decision, always: readonly Finding[], once: readonly Finding[] = []): Decision {
  const { event, context } = decision;
  const tuned = (some: readonly Finding[]): Finding[] =>
    // A change that silences the report of itself is still reported.
    some.flatMap((one) =>
      one.reason.includes(one.rule) ? one : merged([one], event.name, context.project.policy.tuning()),
    );
  const claimed = tuned(once).map((one) => [one, firstTime(event, one.rule)] as const);
  const findings = [...decision.findings, ...tuned(always), ...claimed.map(([one]) => one)];
  return {
    ...decision,
    findings: findings.sort(strictestFirst),
    claims: new Map([...decision.claims, ...claimed]),
  };
}

export async function watching(
  event: Event,
  machine: Machine,
  decideOn: (machine: Machine) => Promise<Decision>,
  mayGoOn: () => boolean,
): Promise<Decision> {
  const project = openProject(machine, event.cwd);
  const { root, repository } = project;
  if (!repository) return decideOn(machine);
  const install = machine.env.CUITE_INSTALL;
  const [own, now] = [keptPolicy(project, root, event.sessionId), policyTexts(project)];
  const hasProgram = project.exists(`${FRAMEWORK}/lib`);
  const standsIn = install === 'kept' || (!hasProgram && isRegisteredLocally(project));
  // A new worktree of an old branch has only what the main one had.
  const last =
    own ?? keptPolicy(project, root) ?? (standsIn ? keptPolicy(project, parentOf(repository.gitFolder)) : undefined);

  if (last === 'damaged' && standsIn) {
    const reason = 'The policy that was kept for this checkout does not match its hash, so its rules are not applied.';
    const instead = `Go back to a branch that has ${FRAMEWORK}.`;
    return withFindings(await decideOn(machine), [{ ...failure(event.name, 'runtime.error', reason), instead }]);
  }
  const known = last === 'damaged' ? undefined : last;
  const kept = known ?? {};
  const isAway = standsIn || (own !== undefined && !hasProgram && hasRules(kept) && !hasRules(now));
  if (event.name === 'ConfigChange') return withFindings(await decideOn(machine), holdHooks(event, project, kept));

  let obstacle: string | undefined;
  const keep = (work: () => void): void => {
    try {
      if (mayGoOn()) work();
    } catch (error) {
      obstacle = `no copy of the guard could be kept (${causeOf(error)})`;
    }
  };
  if (isAway) {
    if (known && !own) keep(() => keepPolicy(project, kept, event.sessionId));
    const reason = 'This checkout lacks the guard or its policy, so the session keeps what it last had.';
    const notice = finding(STAYING_RULES.kept, reason, 'Go on as before.');
    return withFindings(await decideOn(withKeptPolicy(project, kept)), [], [notice]);
  }
  const decision = await decideOn(machine);
  const loosened = known ? await loosening(project, known, now) : [];
  keep(() => keepPolicy(project, now, event.sessionId));
  if (!install) keep(() => keepBuild(project, event.name === 'SessionStart'));
  return withFindings(decision, [...loosened, ...(await beforeCheckout(decision, obstacle))]);
}
