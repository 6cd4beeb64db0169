// Keeps secrets from the model, and from leaving the machine. Each check loads only for a call that it could concern.
import type { Effect } from '../../core/effect.ts';
import type { Tool } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { isLoopback } from '../../core/hosts.ts';
import type { Module } from '../module.ts';
import { MASK_START } from './marker.ts';
import { printerOf } from './printers.ts';

const MASKED_KINDS: readonly Tool['kind'][] = ['shell', 'read', 'grep', 'mcp', 'resource'];

function mayDisclose(effects: readonly Effect[]): boolean {
  let program = '';
  return effects.some((effect) => {
    if (effect.kind === 'connect') return program !== 'git' && !isLoopback(effect.host ?? '');
    if (effect.kind === 'run') program = effect.program;
    return effect.kind === 'run' && printerOf(effect) !== undefined;
  });
}

export const secretKeeping: Module = async (event, context) => {
  if (!('tool' in event)) return {};
  if (event.name === 'PostToolUse' || event.name === 'PostToolUseFailure') {
    const isMasked =
      MASKED_KINDS.includes(event.tool.kind) && context.project.policy.tuning().choice('security.mask-secrets');
    return isMasked === 'yes' ? { findings: await (await import('./mask-output.ts')).maskOutput(event, context) } : {};
  }
  const { project } = context;
  const effects = await context.effects();
  const findings: Finding[] = [];
  if (JSON.stringify(event.tool).includes(MASK_START))
    findings.push(...(await import('./write-back.ts')).judgeWriteBack(event, effects, project));
  if (event.tool.kind === 'mcp' || mayDisclose(effects))
    findings.push(...(await (await import('./disclosure.ts')).judgeDisclosure(event, effects, project)));
  if (effects.some((effect) => effect.kind === 'git' && effect.verb === 'commit'))
    findings.push(...(await import('./commit/judge.ts')).judgeCommit(effects, project));
  return { findings };
};
