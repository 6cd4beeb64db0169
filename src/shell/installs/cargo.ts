// cargo add and cargo install.
import { flagsOf } from '../../core/flags.ts';
import type { WantedPackage } from '../../core/install.ts';
import { parseOptions } from '../options.ts';
import type { Program } from '../program.ts';
import { type Family, recordInstalls, recordSetup, splitVerb, splitVersion } from './record.ts';

const CARGO: Family = {
  ecosystem: 'crate',
  addresses: /^(--index|CARGO_REGISTRIES_\w+_INDEX)$/,
  settings: /^(--config|CARGO_HOME|CARGO_REGISTRY_DEFAULT)$/,
  folder: '-C --manifest-path',
};

const VALUED =
  `${CARGO.folder} -F -p -j -Z --features --package --rename --registry --index --git --branch --tag --rev --path ` +
  '--base --target --target-dir --version --vers --root --bin --example --profile --jobs --config --color ' +
  '--message-format --lockfile-path';

export const cargoInstaller: Program = (call) => {
  const { verb, rest, before } = splitVerb(call.args.slice(call.args[0]?.startsWith('+') ? 1 : 0), VALUED);
  const options = parseOptions(rest, VALUED);
  const flags = [
    ...before.flags,
    ...options.flags.slice(0, /^(add|b?install|publish|search)$/.test(verb) ? undefined : 0),
  ];
  const setup = { ...recordSetup(call, CARGO, flags), isGlobal: verb !== 'add' };
  if (!/^(add|b?install)$/.test(verb) || options.has('--path --list --dry-run --help -h')) return;

  const { last } = flagsOf(flags);
  const [source, registryName] = [last('--git'), last('--registry')];
  if (source?.startsWith('file:')) return;
  const crate = (word: string): WantedPackage => {
    const { name, version = last('--version --vers') } = splitVersion(word);
    // A bare version is a range to `add` and one release to `install`.
    const isExact = verb !== 'add' && /^\d+\.\d+\.\d+\S*$/.test(version ?? '');
    return { name, version: isExact ? `=${version}` : version?.replace(/^latest$/, ''), source, registryName };
  };
  const crates = options.operands.filter((word) => !/^[+.]|\//.test(word)).map(crate);
  recordInstalls(call.scope, CARGO, setup, crates.length === 0 && source ? [{ name: source, source }] : crates);
};
