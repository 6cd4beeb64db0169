// pip, uv, uvx, pipx, poetry, pipenv and pdm.

import type { Flag } from '../../core/flags.ts';
import { flagsOf, isAmong } from '../../core/flags.ts';
import type { WantedPackage } from '../../core/install.ts';
import { isKnown, UNKNOWN } from '../../core/marks.ts';
import { parentOf } from '../../machine/paths.ts';
import { isUrl } from '../connect.ts';
import { contentOf } from '../file-acts.ts';
import { type Options, parseOptions } from '../options.ts';
import type { Call, Program } from '../program.ts';
import { assign } from '../scope.ts';
import { pathOf } from '../targets.ts';
import { INDEX_FLAGS, LIST_FLAGS, parseRequirements, pythonSpec, type Requirements, rebased } from './python-spec.ts';
import { connectToRegistries, type Family, recordInstalls, recordSetup, splitVerb } from './record.ts';

const PYTHON: Family = {
  ecosystem: 'pip',
  addresses:
    /^(-i|-f|--(index|default-index|(extra-)?index-url|find-links|pypi-mirror)|(PIP|UV)_(INDEX|DEFAULT_INDEX|(EXTRA_)?INDEX_URL|FIND_LINKS)|PDM_PYPI_URL|PIPENV_PYPI_MIRROR)$/,
  settings:
    /^(-r|VIRTUAL_ENV|PIPENV_PIPFILE|(--|PIP_|UV_)(no.index|isolated|no.config|config.file|pre|prerelease(.package)?|all.releases|allow.prereleases|exclude.newer(.package)?|uploaded.prior.to|index.strategy|keyring.provider|uv.pip))$/i,
  folder: '--directory --project',
};

const FILES = '-r --requirement --requirements --with-requirements';
const SHARED =
  `${FILES} --index-url --extra-index-url --find-links --directory --project --python --cache-dir --proxy --cert ` +
  '--timeout --trusted-host --keyring-provider --target --prefix --platform --python-version --constraint --group ' +
  '--config-settings --only-binary';
const UV =
  `${INDEX_FLAGS} -c -p -P -C -b -w -t --index --default-index --index-strategy --from --with --with-editable ` +
  '--with-executables-from --extra --optional --package --script --tag --branch --rev --bounds --marker --constraints ' +
  '--override --overrides --build-constraints --upgrade-package --reinstall-package --refresh-package --resolution ' +
  '--prerelease --exclude-newer --link-mode --python-platform --python-preference --config-file --config-setting ' +
  '--exclude-newer-package --prerelease-package ' +
  '--color --env-file --allow-insecure-host --torch-backend --no-group --only-group --no-extra --no-binary-package';
const VALUED: Readonly<Record<string, string>> = {
  pip:
    `${INDEX_FLAGS} -c -e -t -d -w -C --editable --root --src --dest --wheel-dir --upgrade-strategy --no-binary --abi ` +
    '--implementation --global-option --build-option --install-option --progress-bar --root-user-action --report --log ' +
    '--retries --default-timeout --exists-action --client-cert --use-feature --use-deprecated --build-constraint ' +
    '--resume-retries --uploaded-prior-to --all-releases --only-final',
  uv: UV,
  uvx: UV,
  pipx: '-i --spec --pip-args --suffix --preinstall --with',
  poetry: '-G -E -C -P --extras --source --markers --priority',
  pipenv: '-i -e --index --editable --categories --extras --extra-pip-args --pypi-mirror --resolver',
  pdm: '-G -L -k -p -e -C -c --lockfile --skip --editable --venv --override --config-setting --config --exclude-newer',
};

/** Verbs of two words. */
const GROUPS = /^(uv (pip|tool)|poetry (self|source)|pip config|pdm self)$/;
const ADDS =
  /^(pip (install|download|wheel)|uv (add|(pip|tool) install)|pipx (install|inject)|(poetry|pdm) (self )?add|pipenv install)$/;
const ACTIVATE = /\/(bin|Scripts)\/activate(\.\w+)?$/i;
const RUNS = /^(uvx|uv tool (run|uvx)|pipx run)$/;

/** What the project's own files hold is declared, and only their options matter. Any other list is new to it. */
function requirementsIn({ scope, stdin }: Call, file: string): Requirements {
  if (isUrl(file)) return { packages: [{ name: file, source: file }], flags: [] };
  const { project } = scope.analysis;
  const isPiped = /^(-|\/dev\/stdin)$/.test(file);
  const written = isPiped ? stdin : contentOf(scope, file);
  const path = pathOf(scope, file);
  const isOnDisk = !isPiped && written === UNKNOWN && isKnown(path);
  if (isOnDisk && project.relative(path) !== undefined) {
    return { packages: [], flags: [{ name: '-r', value: path, isStanding: true }] };
  }
  const isFile = isOnDisk && project.machine.files.info(path)?.kind === 'file';
  const { packages, flags } = parseRequirements(isFile ? (project.readText(path) ?? '') : written);
  const inner = isPiped ? flags : rebased(flags, (name) => project.paths.resolve(parentOf(path), name));
  return {
    packages: packages.filter(({ name }) => isKnown(name)),
    flags: inner.map((flag) => (isAmong(LIST_FLAGS, flag.name) ? { ...flag, name: '-r' } : flag)),
  };
}

/** The pip of the virtual environment that the command has entered, with `activate` or with `uv run` and its kin. */
function enteredPip({ scope }: Call): string | undefined {
  const { effects } = scope.analysis;
  const runner = effects
    .filter((effect) => effect.kind === 'run')
    .findLast(({ program }) => !/^(pip|python)/.test(program));
  if (runner?.args[0] === 'run' && /^(uv|poetry|pdm|pipenv)$/.test(runner.program)) return '.venv/bin/pip';
  const scripts = effects.flatMap((effect) => (effect.kind === 'read' ? effect.target.path : []));
  return scripts.findLast((path) => ACTIVATE.test(path))?.replace(/[^/]+$/, 'pip');
}

function namedPackages(command: string, options: Options): string[] {
  const extras = options.values(command.startsWith('uv') ? '--with -w --with-executables-from' : '--with --preinstall');
  const from = options.values('--from --spec');
  if (RUNS.test(command)) {
    const programs = options.operands.slice(0, 1).filter((word) => !/^python[\d.]*(@|$)|^[^:]*\.py$/.test(word));
    return [...(from.length > 0 ? from : programs), ...extras];
  }
  if (command === 'uv run') return extras;
  if (!ADDS.test(command)) return [];
  const editable = options.values('-e --editable').filter(isUrl);
  const operands = options.operands.slice(command === 'pipx inject' ? 1 : 0);
  return [...(from.length > 0 ? from : operands), ...editable, ...extras];
}

/** `pip config set global.index-url URL` holds for the rest of the command. */
function followConfig({ scope }: Call, [key = '', value = '']: readonly string[]): void {
  const setting = /\.((extra-)?index-url|find-links)$/.exec(key)?.[1];
  if (!setting) return;
  connectToRegistries(scope, value);
  assign(scope, `PIP_${setting.toUpperCase().replaceAll('-', '_')}`, [value]);
}

export const pythonInstaller: Program = (call) => {
  const valued = `${SHARED} ${VALUED[call.program]}`;
  let [command, args] = [call.program, call.args];
  const leading: Flag[] = [];
  while (command !== 'uvx' && (command === call.program || GROUPS.test(command))) {
    const { verb, rest, before } = splitVerb(args, valued);
    [command, args] = [`${command} ${verb}`, rest];
    leading.push(...before.flags);
  }
  const stopsAtOperand = RUNS.test(command) || command.endsWith(' run');
  const editable = command.startsWith('uv pip') ? ' -e --editable' : '';
  const options = parseOptions(args, valued + editable, { stopsAtOperand });
  if (options.has('--help -h')) return;
  if (command === 'pip config set') followConfig(call, options.operands);
  if (command === 'poetry source add') connectToRegistries(call.scope, options.operands[1] ?? '');

  const files = command === 'uv pip sync' ? options.operands : options.values(FILES);
  const fetches = ADDS.test(command) || RUNS.test(command) || /^uv (run|pip sync)$/.test(command);
  const lists = fetches ? files.map((file) => requirementsIn(call, file)) : [];
  const constraints = fetches && call.program !== 'pdm' ? options.values('-c --constraint --constraints') : [];
  const fromFiles = [...lists, ...constraints.map((file) => requirementsIn(call, file))].flatMap((list) => list.flags);
  const forPip = parseOptions(options.values('--pip-args').join(' ').split(/\s+/), INDEX_FLAGS).flags;
  const own = [...leading, ...options.flags, ...forPip].filter(({ name }) => name !== '-r');
  // uv has settings for `uv pip` alone, so the look-up is told by a flag that is made up.
  const all = [...own, ...fromFiles, ...(command.startsWith('uv pip') ? [{ name: '--uv-pip', isStanding: true }] : [])];
  // In pipx, `-f` is `--force`.
  const flags = all.filter(({ name, value }) => name !== '-f' || value !== undefined);
  const isBarePip = call.program === 'pip' && fetches && !/[/\\]/.test(call.typedAs ?? '');
  const typedAs = (isBarePip && enteredPip(call)) || call.typedAs;
  const isGlobal = /^(uvx|uv tool|(poetry|pdm) self)/.test(command);
  const setup = { ...recordSetup({ ...call, typedAs }, PYTHON, flags), isGlobal };
  // A dry run of pip still builds a source package, which runs its code.
  if (options.has('--dry-run') && /^(poetry|pdm)$/.test(call.program)) return;

  const named = flagsOf(flags).last(call.program === 'pipenv' ? '-i --index' : '--source');
  const registryName = named && !isUrl(named) ? named : undefined;
  const packages: (WantedPackage | undefined)[] = namedPackages(command, options)
    .flatMap((word) => (options.values('--with').includes(word) ? word.split(/,(?=\s*[a-z])(?![^[]*\])/i) : word))
    .map(pythonSpec)
    .map((wanted) => (wanted && registryName ? { ...wanted, registryName } : wanted));
  recordInstalls(call.scope, PYTHON, setup, [...packages, ...lists.flatMap((list) => list.packages)]);
};
