import type { Verb } from '../verb.ts';
import { init } from './init.ts';

export const FRAMEWORK_VERBS: readonly Verb[] = [init];
