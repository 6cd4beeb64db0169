import type { Verb } from '../verb.ts';
import { vet } from './vet.ts';

export const PACKAGE_VERBS: readonly Verb[] = [vet];
