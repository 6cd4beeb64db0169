// What PowerShell's cmdlets and cmd's commands do. Anything else is an ordinary program.

import { derivedFrom, EVERY_NAME, isKnown, isRemote, narrowed, REMOTE, SOME_NAME, UNKNOWN } from '../../core/marks.ts';
import { nameOf, parentOf } from '../../machine/paths.ts';
import { connect } from '../connect.ts';
import { read, remove, write, writeInside } from '../file-acts.ts';
import { recordRun } from '../irreversible/record.ts';
import { linesOf, table } from '../program.ts';
import { changeFolder, runWords } from '../running.ts';
import { assign, cwdOf, lookUp, type Scope, subshell } from '../scope.ts';
import { isPattern, pathOf } from '../targets.ts';
import { type Invocation, invocation } from './parameters.ts';
import { windowsPath } from './variables.ts';

const isFolder = (scope: Scope, path: string): boolean =>
  /(^|\/)\.{0,2}$/.test(path) || scope.analysis.project.machine.files.info(pathOf(scope, path))?.kind === 'folder';

/** What the command picks at or under a path. */
function picked({ value, has }: Invocation, path: string, listsFolder: boolean, filter = value('filter')): string[] {
  // Windows PowerShell 5.1 ignores -Include beside -LiteralPath, and then takes everything.
  const names = linesOf((has('literalpath') ? undefined : value('include')) || filter || '').map((name) =>
    name.replace(/^\*\.\*$/, '*'),
  );
  const hasPattern = isPattern(nameOf(path)) && isKnown(nameOf(path));
  if (!listsFolder && names.length === 0) return [path];
  const folder = hasPattern ? path.replace(/\/?[^/]*$/, '') || '.' : path.replace(/(?<=.)\/$/, '');
  const isDeep = has('recurse', 'depth', '/s');
  const all = hasPattern ? nameOf(path) : isDeep ? '*' : EVERY_NAME;
  return (names.length > 0 ? names : [all]).map((name) => `${folder}/${isDeep ? '**/' : ''}${name}`);
}

function list(call: Invocation): string {
  const { scope, operands, stdin, has, value } = call;
  const isBare = operands.length === 0 && !has('path', 'literalpath') && stdin === UNKNOWN;
  const found = (isBare ? ['.'] : call.paths(1)).flatMap((path) =>
    scope.analysis.project.machine.files.info(pathOf(scope, path))?.kind === 'file'
      ? path
      : picked(call, path, true, value('filter') || operands[has('path', 'literalpath') ? 0 : 1]),
  );
  return found.join('\n');
}

function removeItems(call: Invocation): string {
  const { scope, has, value } = call;
  const selects = Boolean(value('filter') || (value('include') && !has('literalpath')));
  const recursive = has('recurse', 'rf', '/s');
  for (const path of call.paths()) {
    // `del /s *.tmp` searches the folders below.
    const searches = has('/s') && isPattern(nameOf(path));
    for (const one of picked(call, path, searches)) {
      remove(scope, one, { recursive: (recursive && !selects && !searches) || one.endsWith('/**/*') });
    }
  }
  return '';
}

function download({ scope, operands, value, has, stdin }: Invocation): string {
  const sendsData = has('body', 'infile', 'form') || /^(post|put|patch)$/i.test(value('method') ?? '');
  const adds =
    has('headers', 'useragent', 'credential', 'token', 'proxy') || !/^(get|head)$/i.test(value('method') ?? 'get');
  connect(scope, value('uri', 'source') || operands[0] || stdin, { sendsData, only: adds ? undefined : 'reads' });
  read(scope, windowsPath(scope, value('infile') ?? ''));
  write(scope, windowsPath(scope, value('outfile', 'destination') ?? ''), { content: REMOTE });
  return REMOTE;
}

export function transfer(scope: Scope, source: string, to: string, moves: boolean, recursive = true): void {
  const name = nameOf(source.replace(/\/$/, ''));
  const destination = isFolder(scope, to) ? `${to}/${isPattern(name) ? SOME_NAME : name}` : to;
  const counterpart = pathOf(scope, isPattern(name) ? parentOf(source) : source);
  const content = moves ? UNKNOWN : read(scope, source, { recursive });
  const arrival = pathOf(scope, destination);
  // Rearranging the project does not empty it, and a file of unknown name is not lost by moving it.
  const going = scope.analysis.project.relative(arrival) === undefined ? source : narrowed(source);
  if (moves) remove(scope, going, { recursive: !source.startsWith(UNKNOWN), counterpart: arrival });
  write(scope, destination, { content, recursive, counterpart });
}

const transferring =
  (moves: boolean) =>
  ({ scope, operands, paths, value, has }: Invocation): undefined => {
    const named = value('destination');
    const to = windowsPath(
      scope,
      named || (operands.length > 1 || has('path', 'literalpath') ? operands.at(-1) : '.') || '.',
    );
    for (const source of paths(named ? operands.length : Math.max(1, operands.length - 1)))
      transfer(scope, source, to, moves);
  };

function rename({ scope, operands, paths, value }: Invocation): undefined {
  const name = value('newname') || operands.at(-1) || SOME_NAME;
  for (const source of paths(value('newname') ? 1 : operands.length - 1)) {
    transfer(
      scope,
      source,
      source.replace(/[^/]*$/, () => (/^[{\ufdd0]/.test(name) ? SOME_NAME : nameOf(windowsPath(scope, name)))),
      true,
    );
  }
}

function save(call: Invocation, options: { appends?: boolean; keepsContent?: boolean; makesFolder?: boolean }): string {
  const { scope, operands, stdin, value, has } = call;
  const text = value('value', 'inputobject') || operands[has('path', 'literalpath', 'filepath') ? 0 : 1] || stdin;
  const name = value('name');
  const paths =
    name && operands.length === 0 && !has('path')
      ? [name]
      : call.paths(1).map((path) => (name ? `${path}/${name}` : path));
  for (const path of paths) write(scope, path, { content: options.makesFolder ? undefined : text, ...options });
  return paths.join('\n');
}

function enter({ scope, operands, paths, has }: Invocation): undefined {
  // cmd takes a name with spaces unquoted.
  const [folder] = operands.length > 1 ? [windowsPath(scope, operands.join(' '))] : paths();
  if (operands.length > 0 || has('path', 'literalpath')) changeFolder(scope, folder ?? UNKNOWN);
}

export function runCode({ scope, evaluate }: Pick<Invocation, 'scope' | 'evaluate'>, code: string): string {
  if (!isRemote(code)) return evaluate(scope, code === UNKNOWN ? '' : code);
  scope.analysis.effects.push({ kind: 'run-remote', interpreter: 'PowerShell' });
  return UNKNOWN;
}

function start({ scope, operands, value, evaluate }: Invocation): string {
  const [program = UNKNOWN, ...rest] = [...linesOf(value('filepath') ?? ''), ...operands.filter(Boolean)];
  const line = [...rest, value('argumentlist') ?? ''].join(' ');
  const child = subshell(scope);
  const folder = value('workingdirectory');
  if (folder) changeFolder(child, windowsPath(scope, folder));
  const words = (line.match(/(?:"[^"]*"|\S)+/g) ?? []).map((word) => word.replaceAll('"', ''));
  return runWindowsCommand(child, [program, ...words], UNKNOWN, evaluate);
}

const readAll = ({ scope, paths }: Invocation, count?: number): string =>
  paths(count)
    .map((path) => read(scope, path))
    .join('\n');

/** The first name of each is the one that rules and patterns know it by. */
const NAMED: Readonly<Record<string, (invocation: Invocation) => string | undefined>> = {
  'remove-item ri rm rmdir rd del erase': removeItems,
  'get-childitem gci ls dir': list,
  'get-item gi resolve-path rvpa convert-path': ({ paths }) => paths().join('\n'),
  'get-location gl pwd': ({ scope }) => cwdOf(scope),
  // Processes that are picked by their name alone go on as that name.
  'where-object where ?': ({ stdin, args }) =>
    /^\W*\w*\.?\w*Name\s+-\w+\s+['"]?\*?(\w+)\*?\W*$/i.exec(stdin === UNKNOWN ? args.join(' ') : '')?.[1] ??
    narrowed(stdin),
  'select-object select': ({ stdin, has }) => (has('first', 'last', 'skip', 'index') ? narrowed(stdin) : stdin),
  'sort-object out-string': ({ stdin }) => stdin,
  'join-path': ({ scope, paths, operands, value, has }) =>
    [paths(1)[0], value('childpath') ?? [], ...operands.slice(has('path') ? 0 : 1)]
      .flat()
      .map((part) => windowsPath(scope, part ?? UNKNOWN))
      .join('/'),
  'split-path': ({ paths, has }) =>
    paths()
      .map((path) => (has('leaf') ? nameOf(path) : isKnown(path) ? `${path}/..` : UNKNOWN))
      .join('\n'),
  'new-object': ({ operands, value }) =>
    (/(File|Directory)Info$/i.test(operands[0] ?? '') && (operands[1] ?? value('argumentlist'))) || UNKNOWN,
  'new-temporaryfile': ({ scope }) => `${lookUp(scope, 'TMPDIR')?.[0]}/${SOME_NAME}`,
  'new-guid get-date get-random': () => SOME_NAME,
  'set-location cd sl chdir': enter,
  'push-location pushd': (call) => {
    assign(call.scope, '$pushed', [cwdOf(call.scope), ...(lookUp(call.scope, '$pushed') ?? [])]);
    return enter(call);
  },
  'pop-location popd': ({ scope }) => {
    const [folder = cwdOf(scope), ...rest] = lookUp(scope, '$pushed') ?? [];
    assign(scope, '$pushed', rest);
    return void changeFolder(scope, folder);
  },
  'get-content gc cat type import-csv import-clixml format-hex': (call) => readAll(call),
  'select-string sls': (call) => {
    const files = call.value('path', 'literalpath') || call.operands.slice(call.has('pattern') ? 0 : 1).join('\n');
    for (const path of linesOf(files)) read(call.scope, windowsPath(call.scope, path));
    return derivedFrom(call.stdin);
  },
  'set-content out-file clear-content clc export-csv export-clixml': (call) =>
    void save(call, { appends: call.has('append') }),
  'tee-object': (call) => {
    if (!call.args.some((arg) => /^-var/i.test(arg))) save(call, { appends: call.has('append') });
    return call.stdin;
  },
  'add-content ac': (call) => void save(call, { appends: true }),
  'new-item ni': (call) => {
    const makesFolder = /^d/i.test(call.value('itemtype', 'type') ?? '');
    return save(call, { makesFolder, keepsContent: makesFolder || !call.has('force') });
  },
  'mkdir md': (call) => save(call, { makesFolder: true, keepsContent: true }),
  'copy-item copy cp cpi xcopy': transferring(false),
  'move-item move mv mi': transferring(true),
  'rename-item ren rni rename': rename,
  'compress-archive': ({ scope, paths, operands, value }) => {
    const contents = paths(1).map((path) => read(scope, path, { recursive: true }));
    return void write(scope, windowsPath(scope, value('destinationpath') || operands.at(-1) || ''), {
      content: contents.join(''),
    });
  },
  'expand-archive': ({ scope, operands, value }) =>
    void writeInside(scope, windowsPath(scope, value('destinationpath') || operands[1] || '.')),
  'invoke-webrequest iwr invoke-restmethod irm start-bitstransfer': download,
  'invoke-expression iex': (call) => runCode(call, call.operands.join(' ') || call.stdin),
  'start-process saps start': start,
  'format-volume format clear-disk remove-partition': ({ scope, operands }) =>
    void scope.analysis.effects.push({ kind: 'erase-disk', device: operands[0] ?? 'a volume' }),
  'certutil bitsadmin': ({ scope, operands }) => {
    for (const url of operands.filter((word) => /^https?:/i.test(word))) connect(scope, url);
    return UNKNOWN;
  },
  'write-output write-host write echo': ({ operands }) => operands.join(' '),
};

const COMMANDS = table(NAMED);
/** Each of these is a program or a command of its own, and only shares what it does with files. */
const OWN_NAMES = /-|^(bitsadmin|xcopy|format)$/;

export function runWindowsCommand(
  scope: Scope,
  words: readonly string[],
  stdin: string,
  evaluate: Invocation['evaluate'],
): string {
  const [word = '', ...args] = words;
  // In Windows PowerShell these two are names for Invoke-WebRequest.
  const isAlias = /^(curl|wget)$/i.test(word) && args.some((arg) => /^-(uri|outfile|useb)/i.test(arg));
  const name = isAlias ? 'iwr' : word.toLowerCase().replace(/^microsoft\.powershell\.\w+\\|\.exe$/g, '');
  const command = COMMANDS.get(name);
  if (!command) return runWords(scope, words, stdin);
  const given = invocation(scope, args, stdin, evaluate);
  if (given.has('whatif') && args.some((arg) => /^-wh/i.test(arg))) return UNKNOWN;
  const usual = Object.keys(NAMED)
    .find((names) => NAMED[names] === command)
    ?.split(' ')[0];
  const call = { program: (!OWN_NAMES.test(name) && usual) || name, args, stdin, scope };
  recordRun(call);
  const follow = (): string => command(given) ?? '';
  return (scope.runner.around ? scope.runner.around(call, follow) : follow()) ?? '';
}

export const isWindowsCommand = (name: string): boolean => COMMANDS.get(name.toLowerCase()) !== undefined;
