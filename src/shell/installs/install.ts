// A package that a command would fetch.
import type { Ecosystem } from '../../project/block-list.ts';

export interface Install {
  readonly kind: 'install';
  readonly ecosystem: Ecosystem;
  readonly name: string;
}
