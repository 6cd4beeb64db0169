// Keeps an agent inside its project, its role and the allowed network.

import { mayOverwrite } from '../../core/effect.ts';
import type { Finding } from '../../core/finding.ts';
import { once } from '../../core/once.ts';
import { RECORD_LAG_MS } from '../../core/session-record.ts';
import { agentNames, noteTeammate } from '../../project/state/teammates.ts';
import type { Module } from '../module.ts';
import { SCOPE_RULES } from './rules.ts';
import { judgeConfigChange } from './self-rules.ts';

const builtIn: Module = async (event, { project, effects, workAtRisk }) => {
  if (event.name === 'ConfigChange') return { findings: judgeConfigChange(event, project) };
  if ('tool' in event && event.tool.kind === 'agent') {
    const { teammate, definition = 'general-purpose' } = event.tool;
    return { changes: teammate ? [noteTeammate(event.sessionId, teammate, definition)] : [] };
  }
  const all = await effects();
  // Git may show that a discard loses nothing. If asking it fails, the rules must still answer.
  const discards = all.some((effect) => effect.kind === 'git' && effect.loses && mayOverwrite(effect));
  const found = (discards && (await workAtRisk().catch(() => undefined))?.effects) || all;
  const names = once(() => agentNames(project, event));
  let isEarly = false;
  function grantedFolders(): readonly string[] {
    const folders = event.record ? event.record.grantedFolders(project.machine.files) : [];
    isEarly = folders === undefined;
    return folders ?? [];
  }
  function judge(): Finding[] {
    const facts = { project, origin: event, effects: found, grantedFolders: once(grantedFolders), agentNames: names };
    return SCOPE_RULES.flatMap((rule) => rule.judge(found, facts));
  }
  const findings = judge();
  // A session's first call can come before the client has written down which folders it grants.
  return { findings: isEarly ? await project.machine.pause(RECORD_LAG_MS).then(judge) : findings };
};

export const scopeEnforcement: Module = async (event, context) => {
  const outcome = await builtIn(event, context);
  if (!('tool' in event) || context.project.policy.teamRuleFiles().length === 0) return outcome;
  const { judgeTeamRules } = await import('../../own-rules/team/judge.ts');
  const found = await judgeTeamRules(event, await context.effects(), context.project);
  return { ...outcome, findings: [...(outcome.findings ?? []), ...found] };
};
