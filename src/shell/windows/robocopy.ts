// robocopy, which deletes from its destination when it mirrors.

import { EVERY_NAME } from '../../core/marks.ts';
import { read, remove, writeInside } from '../file-acts.ts';
import type { Call } from '../program.ts';
import { windowsPath } from './variables.ts';

const SWITCH = /^\/{1,2}[a-z]+[+-]?(:.*)?$/i;

export function robocopy({ args, scope }: Call): undefined {
  const has = (names: RegExp): boolean => args.some((arg) => SWITCH.test(arg) && names.test(arg));
  const [source, destination] = args.filter((arg) => !SWITCH.test(arg)).map((word) => windowsPath(scope, word));
  if (source === undefined || destination === undefined || has(/\/l$/i)) return;
  read(scope, source, { recursive: true });
  writeInside(scope, destination);
  if (has(/\/(mir|purge)$/i)) remove(scope, `${destination}/${EVERY_NAME}`, { recursive: true });
  if (has(/\/move?$/i)) remove(scope, `${source}/${EVERY_NAME}`, { recursive: true });
}
