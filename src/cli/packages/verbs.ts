import type { Verb } from '../verb.ts';

export const PACKAGE_VERBS: readonly Verb[] = [];
