// The shell's own commands that change its state or run more code.

import { SOME_NAME, UNKNOWN } from '../../core/marks.ts';
import { valueFromEnvFile } from '../env-addresses.ts';
import { read } from '../file-acts.ts';
import { parseOptions } from '../options.ts';
import { type Call, linesOf, type Table, table } from '../program.ts';
import { changeFolder, runInPlace, runWords } from '../running.ts';
import { assign, cwdOf, lookUp } from '../scope.ts';
import { textOnDisk } from '../scripts/disk.ts';
import { followInPlace, scriptAt } from '../scripts/follow.ts';
import { pathOf } from '../targets.ts';

function cd({ args, scope }: Call): undefined {
  const { operands } = parseOptions(args);
  // cmd's `cd /d`, typed into Git Bash, fails there, and nothing is left of a path's backslashes.
  const isCmds = operands.length > 1 && /^\/d$/i.test(operands[0] ?? '');
  if (isCmds && /^\w:[^\\/]/.test(operands[1] ?? '')) return;
  const [folder = lookUp(scope, 'HOME')?.[0]] = operands.slice(isCmds ? 1 : 0);
  changeFolder(scope, (folder === '-' ? lookUp(scope, 'OLDPWD')?.[0] : folder) ?? UNKNOWN);
}

function readLine({ args, scope, stdin }: Call): undefined {
  const options = parseOptions(args, '-a -d -n -N -p -t -u -i');
  const names = [...options.operands, ...options.values('-a')];
  const lines = linesOf(stdin);
  for (const [position, name] of (names.length > 0 ? names : ['REPLY']).entries()) {
    const values = lines.map((line) => (names.length > 1 ? (line.split(/\s+/)[position] ?? UNKNOWN) : line));
    assign(scope, name, ...(values.length > 0 ? values : ['']).map((value) => [value]));
  }
}

function declare({ args, scope }: Call): undefined {
  for (const arg of args) {
    const [, name, value = ''] = /^(\w+)=(.*)$/s.exec(arg) ?? [];
    if (name) assign(scope, name, [value]);
  }
}

function source({ args: [file, ...args], scope, stdin }: Call): string | undefined {
  if (!file) return undefined;
  scope.analysis.effects.push({ kind: 'run', program: 'source', args: [file, ...args], script: pathOf(scope, file) });
  const text = /^(-|\/dev\/(stdin|fd\/0))$/.test(file) ? stdin : read(scope, file);
  if (text !== UNKNOWN) return runInPlace(scope, text);
  // The names of a .env file count as set. Its values stay out of effects, but for a bare address on this machine.
  if (/(^|[/.])env(\.(?!sh$)[\w.]+)?$/.test(file)) {
    const settings =
      /^[ \t]*(?:export\s+)?(\w+)=["']?(?:((?:http|ws)s?:\/\/(?:localhost|127\.0\.0\.1)(?::\d+)?)(\/)?(?=["'/\s]|$))?/gm;
    for (const [, name = '', origin, hasPath] of (textOnDisk(scope, file) ?? '').matchAll(settings))
      assign(scope, name, origin ? [`${origin}${hasPath ? `/${SOME_NAME}` : ''}`] : valueFromEnvFile(name));
    assign(scope, 'DOTENV_FILES', [file]);
    return UNKNOWN;
  }
  const script = scriptAt(scope, file);
  if (script) {
    followInPlace(scope, script, (child) => {
      const outer = lookUp(child, 'BASH_SOURCE') ?? [UNKNOWN];
      assign(child, 'BASH_SOURCE', [script.path]);
      if (args.length > 0) assign(child, '@', args);
      runInPlace(child, script.text);
      assign(child, 'BASH_SOURCE', outer);
    });
  }
  return UNKNOWN;
}

export const BUILTINS: Table = table({
  cd,
  pushd: (call) => {
    assign(call.scope, 'DIRSTACK', [cwdOf(call.scope), ...(lookUp(call.scope, 'DIRSTACK') ?? [])]);
    return cd(call);
  },
  popd: ({ scope }) => {
    const [top = '.', ...rest] = lookUp(scope, 'DIRSTACK') ?? [];
    assign(scope, 'DIRSTACK', rest);
    changeFolder(scope, top);
  },
  read: readLine,
  'mapfile readarray': ({ args, scope, stdin }) => {
    assign(scope, parseOptions(args, '-d -n -O -s -u').operands[0] ?? 'MAPFILE', linesOf(stdin));
  },
  'export declare typeset local readonly': declare,
  unset: ({ args, scope }) => {
    for (const name of parseOptions(args).operands) assign(scope, name, ['']);
  },
  let: ({ args, scope }) => {
    for (const arg of args) assign(scope, /^\w*/.exec(arg)?.[0] ?? '', [SOME_NAME]);
  },
  set: ({ args, scope }) => {
    if (args.includes('--')) assign(scope, '@', args.slice(args.indexOf('--') + 1));
  },
  shift: ({ args, scope }) => {
    const current = lookUp(scope, '@');
    if (current) assign(scope, '@', current.slice(Number(args[0] ?? 1)));
  },
  'exit return': ({ program, scope }) => {
    scope.left = program === 'exit' ? 'shell' : 'function';
  },
  eval: ({ args, scope, stdin }) => runInPlace(scope, args.join(' '), stdin),
  'source .': source,
  trap: ({ args, scope }) => {
    const [code, ...signals] = parseOptions(args).operands;
    if (code && signals.length > 0) scope.analysis.deferred.push(() => runInPlace(scope, code));
  },
  'command builtin exec': ({ args, scope, stdin }) => {
    const options = parseOptions(args, '-a', { stopsAtOperand: true });
    // A path to a program ends in its name, which is all that is looked at.
    if (options.has('-v -V')) return `/${SOME_NAME}/${options.operands[0]}\n`;
    return runWords(scope, options.operands, stdin);
  },
  ': true false test [ wait break continue shopt umask ulimit alias unalias': () => '',
});
