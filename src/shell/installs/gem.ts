// gem install, gem exec and bundle add.

import type { WantedPackage } from '../../core/install.ts';
import { parseOptions } from '../options.ts';
import type { Program } from '../program.ts';
import { connectToRegistries, type Family, recordInstalls, recordSetup } from './record.ts';

const GEM: Family = {
  ecosystem: 'gem',
  addresses: /^(-s|--source|BUNDLE_MIRROR__\w+)$/,
  settings: /^(--(clear-sources|config-file|pre|prerelease|cooldown)|GEMRC|BUNDLE_(GEMFILE|APP_CONFIG|COOLDOWN))$/,
};

const VALUED =
  '-v -s -i -n -P -B --version --source --install-dir --bindir --platform --trust-policy --build-root --without ' +
  '--config-file --bulk-threshold --http-proxy';

export const gemInstaller: Program = (call) => {
  const [verb = '', ...rest] = call.args;
  if (verb === 'sources') {
    const added = parseOptions(rest, '-a --add --append --prepend').values('-a --add --append --prepend');
    connectToRegistries(call.scope, added.join(' '));
  }
  const runs = verb === 'exec';
  if (!runs && !/^(i|ins|inst|insta|instal|install)$/.test(verb)) return;
  const options = parseOptions(rest, runs ? `${VALUED} -g --gem` : VALUED, { stopsAtOperand: runs });
  const setup = recordSetup(call, GEM, options.flags);
  if (options.has(`-l --local --explain --help -h${runs ? '' : ' -g --file'}`)) return;

  // What follows `--` is for the compiler.
  const operands = options.operands.slice(0, options.operands.length - (options.afterDashes?.length ?? 0));
  const names = runs ? [...options.values('-g --gem'), ...options.operands].slice(0, 1) : operands;
  const gem = (word: string): WantedPackage => {
    const [name = '', version = options.values('-v --version').join(',')] = word.split(':');
    return { name, version };
  };
  recordInstalls(call.scope, GEM, setup, names.filter((word) => !/[/\\]|\.gem$/.test(word)).map(gem));
};

const BUNDLER_VALUED =
  '-v -g -s -r -p --version --group --source --require --path --git --github --branch --ref --glob --cooldown --retry';

export const bundlerInstaller: Program = (call) => {
  const { last, has, flags, operands } = parseOptions(call.args, BUNDLER_VALUED);
  const [verb, ...names] = operands;
  if (verb !== 'add' || has('-p --path --help -h')) return;
  const source = last('--git') ?? (has('--github') ? `https://github.com/${last('--github')}` : undefined);
  if (/^(\.|\/|file:)/.test(source ?? '')) return;
  const gems = names.map((name) => ({ name, version: last('-v --version'), source }));
  recordInstalls(call.scope, GEM, { ...recordSetup(call, GEM, flags), tool: 'bundle' }, gems);
};
