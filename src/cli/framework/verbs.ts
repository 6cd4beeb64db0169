import type { Verb } from '../verb.ts';
import { diff } from './diff.ts';
import { doctor } from './doctor.ts';
import { domain } from './domain.ts';
import { envrc } from './envrc.ts';
import { init } from './init.ts';
import { link } from './link.ts';
import { log } from './log.ts';
import { pull } from './pull.ts';
import { push } from './push.ts';
import { route } from './route.ts';
import { scan } from './scan.ts';
import { settings } from './settings.ts';
import { spec } from './spec.ts';
import { status } from './status.ts';
import { uninstall } from './uninstall.ts';

export const FRAMEWORK_VERBS: readonly Verb[] = [
  init,
  doctor,
  status,
  scan,
  domain,
  route,
  spec,
  link,
  settings,
  envrc,
  log,
  diff,
  pull,
  push,
  uninstall,
];
