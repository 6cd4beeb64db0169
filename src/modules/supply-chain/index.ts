// Vets a package before it is installed.
import { quote } from '../../protocol/quote.ts';
import { effectsOfKind } from '../../shell/effect.ts';
import type { Module } from '../module.ts';

export const supplyChain: Module = async (_event, { project, effects }) => {
  if (project.tuning().choice('security.supply-chain-verify') === 'no') return {};
  return {
    findings: effectsOfKind(await effects(), 'install').map(({ name }) => ({
      rule: 'supply.unverified',
      verdict: 'ask',
      reason: `SUPPLY_CHAIN_CHECK: ${quote(name)} is about to be installed.`,
      instead: 'Check its name, publisher and age first.',
    })),
  };
};
