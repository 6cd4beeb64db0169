// Which modules answer which event. Each is loaded only when an event needs it.

import type { EventName } from '../core/event.ts';
import type { Module } from '../modules/module.ts';

export const MODULES = {
  'scope-enforcement': async () => (await import('../modules/scope-enforcement/index.ts')).scopeEnforcement,
  'supply-chain': async () => (await import('../modules/supply-chain/index.ts')).supplyChain,
  'injection-detection': async () => (await import('../modules/injection-detection/index.ts')).injectionDetection,
  'secret-keeping': async () => (await import('../modules/secret-keeping/index.ts')).secretKeeping,
  'stranger-tracking': async () => (await import('../modules/stranger-tracking/index.ts')).strangerTracking,
  'git-policy': async () => (await import('../modules/git-policy/index.ts')).gitPolicy,
  'rule-tracking': async () => (await import('../modules/rule-tracking/index.ts')).ruleTracking,
  'work-keeping': async () => (await import('../modules/work-keeping/index.ts')).workKeeping,
  'expertise-injection': async () => (await import('../modules/expertise-injection/index.ts')).expertiseInjection,
  'learning-tracking': async () => (await import('../modules/learning-tracking/index.ts')).learningTracking,
  'edit-validation': async () => (await import('../modules/edit-validation/index.ts')).editValidation,
  'session-context': async () => (await import('../modules/session-context/index.ts')).sessionContext,
  sandbox: async () => (await import('../modules/sandbox/index.ts')).sandbox,
} satisfies Record<string, () => Promise<Module>>;

export type ModuleName = keyof typeof MODULES;

export const ROUTES: Readonly<Record<EventName, readonly ModuleName[]>> = {
  PreToolUse: [
    'scope-enforcement',
    'git-policy',
    'supply-chain',
    'injection-detection',
    'secret-keeping',
    'stranger-tracking',
    'work-keeping',
    'expertise-injection',
    'sandbox',
  ],
  PreSkillShellCommand: [
    'scope-enforcement',
    'git-policy',
    'supply-chain',
    'injection-detection',
    'secret-keeping',
    'stranger-tracking',
    'work-keeping',
  ],
  // The first replacement is the one shown, and a withheld injection must win over a mask.
  PostToolUse: [
    'injection-detection',
    'secret-keeping',
    'stranger-tracking',
    'rule-tracking',
    'edit-validation',
    'learning-tracking',
    'work-keeping',
    'sandbox',
  ],
  PostToolUseFailure: [
    'injection-detection',
    'secret-keeping',
    'stranger-tracking',
    'rule-tracking',
    'learning-tracking',
    'work-keeping',
    'sandbox',
  ],
  UserPromptSubmit: ['stranger-tracking', 'rule-tracking', 'work-keeping', 'expertise-injection', 'sandbox'],
  SubagentStart: ['expertise-injection'],
  SessionStart: ['session-context', 'expertise-injection', 'sandbox'],
  PostCompact: ['expertise-injection'],
  Stop: ['rule-tracking', 'learning-tracking'],
  ConfigChange: ['scope-enforcement'],
};

export const isModuleName = (name: string): name is ModuleName => Object.hasOwn(MODULES, name);
