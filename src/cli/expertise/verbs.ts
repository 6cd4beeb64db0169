import type { Verb } from '../verb.ts';

export const EXPERTISE_VERBS: readonly Verb[] = [];
