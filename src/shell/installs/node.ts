// npm, pnpm, yarn, bun and their one-off runners.
import { flagsOf } from '../../core/flags.ts';
import type { WantedPackage } from '../../core/install.ts';
import { connect } from '../connect.ts';
import { parseOptions } from '../options.ts';
import type { Call, Program } from '../program.ts';
import { assign } from '../scope.ts';
import { initializer, npmDependency, npmSpec } from './npm-spec.ts';
import { connectToRegistries, type Family, recordInstalls, recordSetup, SET_IN_CONFIG, splitVerb } from './record.ts';

const NODE: Family = {
  ecosystem: 'npm',
  addresses:
    /^(--(config\.)?|p?npm_config_|yarn_|bun_config_|set_in_config_)(@.+:)?registry$|^yarn_npm_registry_server$/i,
  settings:
    /^(--(config\.)?|p?npm_config_|yarn_npm_)(userconfig|globalconfig|ignore.scripts|before|min\w*?.?release.?age(.?exclude)?|minimal_age_gate|no-time-gate)$/i,
  folder: '--prefix -C --dir --cwd',
};

const VALUED =
  `${NODE.folder} --registry --tag --omit --include --only --also --save-prefix --cache --userconfig --globalconfig ` +
  '--loglevel --before --install-strategy --location --cpu --os --libc --otp --scope --proxy --https-proxy --noproxy ' +
  '--cafile --ca --script-shell --package --call --depth --maxsockets --fetch-retries --fetch-timeout --audit-level ' +
  '--fetch-retry-mintimeout --fetch-retry-maxtimeout --min-release-age --minimum-release-age --lockfile-version ' +
  '--filter --reporter --store-dir --virtual-store-dir --modules-dir --lockfile-dir --allow-build --node-linker ' +
  '--save-catalog-name --network-concurrency --child-concurrency --network-timeout --cache-folder --modules-folder ' +
  '--min-release-age-exclude --minimum-release-age-exclude ' +
  '--global-folder --mutex --mode --backend --cache-dir --linker --concurrent-scripts --node-options --shell';
const OWN_VALUED: Readonly<Record<string, string>> = { npm: '-w --workspace -c', pnpm: '-F', bun: '-F -c --config' };
const RUNNERS: Readonly<Record<string, string>> = { npx: 'npm', pnpx: 'pnpm', pnx: 'pnpm', bunx: 'bun' };
const OTHER_NAMES: Readonly<Record<string, string>> = { pn: 'pnpm', yarnpkg: 'yarn' };

const ADDS = /^(add|a|i|in|ins|inst|insta|instal|install|isnt|isnta|isntal|isntall|it|install-test)$/;
const UPGRADES = /^(up|update|upgrade)$/;

type Action = 'add' | 'upgrade' | 'run' | 'create' | 'other';

function actionOf(tool: string, verb: string): Action {
  if (ADDS.test(verb)) return 'add';
  if (UPGRADES.test(verb)) return 'upgrade';
  // Elsewhere `exec` runs only what is installed, and `init` only writes a manifest.
  if (verb === 'dlx' || verb === 'x' || (tool === 'npm' && verb === 'exec')) return 'run';
  const creates = verb === 'create' || (tool === 'npm' && /^inn?it$/.test(verb)) || (tool === 'bun' && verb === 'c');
  return creates ? 'create' : 'other';
}

/** A registry in npm's configuration is used and allowed from then on, so its host is judged when it is set. */
function followConfig({ scope }: Call, [verb, ...words]: readonly string[]): void {
  const [, key = '', address = ''] = /^(\S*registry|\S*npmRegistryServer)[ =](\S+)/.exec(words.join(' ')) ?? [];
  if (verb === 'set' && /auth/i.test(words[0] ?? '')) assign(scope, `${SET_IN_CONFIG}token`, ['']);
  if (verb !== 'set' || !address) return;
  if (/^https?:/i.test(address)) connectToRegistries(scope, address);
  else connect(scope, address);
  const scopeName = /^(?:@|npmScopes\.)([^:.]+)/.exec(key)?.[1];
  assign(scope, `${SET_IN_CONFIG}${scopeName ? `@${scopeName}:` : ''}registry`, [address]);
}

/** `npm pkg set dependencies.name=range` */
function setDependency(word: string): WantedPackage | undefined {
  const [, name, spec = ''] = /^\w*[dD]ependencies[.[]([^=\]]+)\]?=(.*)$/.exec(word) ?? [];
  return name ? npmDependency(name, spec) : undefined;
}

export const nodeInstaller: Program = (call) => {
  const runner = RUNNERS[call.program];
  const tool = runner ?? OTHER_NAMES[call.program] ?? call.program;
  const scopedRegistries = call.args.filter((arg) => /^--@[^=]+:registry$/.test(arg));
  const valued = [VALUED, OWN_VALUED[tool], ...scopedRegistries].join(' ');
  let { verb, rest, before } = splitVerb(runner ? ['x', ...call.args] : call.args, valued);
  const leading = [...before.flags];
  if (tool === 'yarn' && /^(global|workspace)$/.test(verb)) {
    ({ verb, rest, before } = splitVerb(rest.slice(verb === 'workspace' ? 1 : 0), valued));
    leading.push(...before.flags);
  }
  const action = actionOf(tool, verb);
  // Only npm itself reads its own flags after the name of what it runs.
  const stopsAtOperand = action === 'run' || action === 'create' ? call.program !== 'npm' : false;
  const options = parseOptions(rest, action === 'run' ? `${valued} -p` : valued, { stopsAtOperand });
  // The arguments of a script are not the package manager's.
  const runsScript = tool !== 'npm' && action === 'other' && !/^(publish|view|info|login|audit|ci|)$/.test(verb);
  const flags = [...leading, ...(runsScript ? [] : options.flags)];
  const { last, values } = flagsOf(flags);
  const { has } = flagsOf(flags.filter(({ value }) => value !== 'false'));
  if (has('--help -h')) return;

  const isGlobal = tool === 'npm' && (has('-g --global') || last('--location') === 'global');
  const setup = { ...recordSetup(call, NODE, flags), tool, isGlobal };
  const record = (packages: readonly (WantedPackage | undefined)[], prefersLocal?: boolean): void =>
    recordInstalls(call.scope, NODE, setup, packages, prefersLocal ? { prefersLocal } : {});
  const operands = options.operands.filter((word) => word !== 'true' && word !== 'false');

  if (/^(config|c|set)$/.test(verb)) followConfig(call, verb === 'set' ? [verb, ...operands] : options.operands);
  if (verb === 'pkg' && operands[0] === 'set') record(operands.map(setDependency));
  if (has('--dry-run') || (tool === 'pnpm' && has('--workspace'))) return;
  if (action === 'add') {
    const tag = last('--tag');
    record(operands.map(npmSpec).map((wanted) => wanted && { ...wanted, version: wanted.version ?? tag }));
  } else if (action === 'upgrade') {
    record(operands.map(npmSpec).filter((wanted) => wanted?.version && !wanted.name.includes('*')));
  } else if (action === 'create') {
    record(operands.slice(0, 1).map(initializer), true);
  } else if (action === 'run' && !has('--no-install --no')) {
    const named = values('-p --package').filter(Boolean);
    record((named.length > 0 ? named : operands.slice(0, 1)).map(npmSpec), verb !== 'dlx' && runner !== 'pnpm');
  }
};
