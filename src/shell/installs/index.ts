// Package managers, by program name.
import type { Ecosystem } from '../../project/block-list.ts';
import { parseOptions } from '../options.ts';
import { type Program, table } from '../program.ts';

const installer =
  (ecosystem: Ecosystem, verbs: readonly string[]): Program =>
  ({ args, scope }) => {
    const [verb = '', ...names] = parseOptions(args, '-r -e -c -w --prefix --filter').operands;
    if (!verbs.includes(verb)) return;
    for (const name of names.filter((word) => !/^[./]/.test(word))) {
      scope.analysis.effects.push({ kind: 'install', ecosystem, name });
    }
  };

export const INSTALLERS: ReadonlyMap<string, Program> = table({
  'npm pnpm yarn bun': installer('npm', ['install', 'i', 'add']),
  pip: installer('pip', ['install']),
  cargo: installer('crate', ['add', 'install']),
  go: installer('go', ['get', 'install']),
  gem: installer('gem', ['install']),
});
