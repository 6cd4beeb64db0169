import { report } from '../report/verb.ts';
import { sandbox } from '../sandbox.ts';
import type { Verb } from '../verb.ts';
import { allow } from './allow.ts';
import { audit } from './audit.ts';
import { block } from './block.ts';
import { explain } from './explain.ts';
import { hook } from './hook.ts';
import { policy } from './policy.ts';
import { replay } from './replay.ts';
import { resident } from './resident.ts';
import { rules } from './rules.ts';
import { unblock } from './unblock.ts';
import { undo } from './undo.ts';

export const GUARD_VERBS: readonly Verb[] = [
  explain,
  undo,
  allow,
  block,
  unblock,
  rules,
  policy,
  sandbox,
  report,
  audit,
  replay,
  hook,
  resident,
];
