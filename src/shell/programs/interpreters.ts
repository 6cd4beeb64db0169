// Shells and language runtimes: finds the code that each would run.

import { DECODED, derivedFrom, isRemote, REMOTE, UNKNOWN } from '../../core/marks.ts';
import { nameOf } from '../../machine/paths.ts';
import { connect, isUrl } from '../connect.ts';
import { contentOf, read, write } from '../file-acts.ts';
import { followCode, type Language } from '../inline/code.ts';
import { DECODED_RUN, recordLoss, recordRun } from '../irreversible/record.ts';
import { parseOptions } from '../options.ts';
import { type Call, type Program, type Table, table } from '../program.ts';
import { runScript, runWords } from '../running.ts';
import { assign, subshell } from '../scope.ts';
import { fedFiles } from '../scripts/disk.ts';
import { followScript, followShellFile, noteScriptFile, scriptAt } from '../scripts/follow.ts';
import { otherProgram } from './other.ts';

const STDIN = /^(-|\/dev\/(stdin|fd\/0))$/;

function shell({ args, scope, stdin }: Call): string {
  const options = parseOptions(
    args.map((arg) => arg.replace(/^\+(?=[a-z]+$)/i, '-')),
    '-o -O --rcfile --init-file',
    { stopsAtOperand: true },
  );
  if (options.has('-n --help --version')) return UNKNOWN;
  const [first, ...rest] = options.operands;
  if (options.has('-c --command')) {
    if (first === UNKNOWN) for (const file of fedFiles(scope)) followShellFile(scope, file, rest.slice(1), stdin);
    const child = subshell(scope);
    assign(child, '0', [rest[0] ?? 'sh']);
    return runScript(child, first ?? '', rest.slice(1), stdin);
  }
  if (first === undefined || options.has('-s') || STDIN.test(first)) {
    if (stdin === UNKNOWN) for (const file of fedFiles(scope)) followShellFile(scope, file, options.operands, stdin);
    return runScript(scope, stdin, options.operands);
  }
  noteScriptFile(scope, first);
  const text = read(scope, first);
  if (text === UNKNOWN) followShellFile(scope, first, rest, stdin);
  return runScript(scope, text, rest, stdin);
}

/** `node_modules/prisma/build/index.js` is prisma. */
const programOf = (script: string): string =>
  /\bnode_modules\/([\w-]+)\/(?:.*\/)?(?:index|cli|bin|\1)\.[cm]?js$/.exec(script)?.[1] ?? nameOf(script);

function runsScript(call: Call): void {
  recordRun(call);
  otherProgram(call);
}

function followProgramFile(call: Call, language: Language, word: string): void {
  const script = scriptAt(call.scope, word);
  if (!script) return;
  followScript(call.scope, { ...script, isProgram: true }, (scope) =>
    followCode({ ...call, scope }, language, script.text, script.path),
  );
}

interface Runtime {
  readonly language?: Language;
  /** Flags whose value is code. */
  readonly code: string;
  readonly valued?: string;
  readonly attached?: string;
  /** Flags with which it only checks the code. */
  readonly inert?: string;
  /** A sub-command before the script, as in `deno run`. */
  readonly verbs?: RegExp;
}

function runtime({ language, code: codeFlags, valued = '', attached, inert = '', verbs }: Runtime): Program {
  return (call) => {
    const { program, scope, stdin } = call;
    const verb = verbs?.test(call.args[0] ?? '') ? call.args[0] : undefined;
    const args = call.args.slice(verb ? 1 : 0).map((arg) => (arg === '-pe' && language === 'javascript' ? '-p' : arg));
    // Whatever follows `python -m name` belongs to that module.
    const moduleAt = language === 'python' ? args.findIndex((arg) => !arg.startsWith('-') || arg.startsWith('-m')) : -1;
    if (args[moduleAt]?.startsWith('-m')) {
      const words = [args[moduleAt]?.slice(2) ?? '', ...args.slice(moduleAt + 1)].filter(Boolean);
      const file = `${words[0]?.replaceAll('.', '/')}.py`;
      followProgramFile({ ...call, args: words.slice(1) }, 'python', file);
      // `.venv/bin/python -m pip` is that environment's pip.
      if (words[0] === 'pip') words[0] = `${/^.*[/\\]/.exec(call.typedAs ?? '')?.[0] ?? ''}pip`;
      return runWords(subshell(scope), words, stdin);
    }
    const options = parseOptions(args, `${codeFlags} ${valued}`, { stopsAtOperand: true, attached });
    if (options.has(`--help --version ${inert}`)) return undefined;

    const inline = verb === 'eval' ? options.operands.slice(0, 1) : options.values(codeFlags);
    // PHP takes what follows `--` as arguments for the code on stdin.
    const [script = '-', ...rest] = language === 'php' && options.afterDashes ? [] : options.operands;
    const files = inline.length > 0 ? options.operands : rest;
    if (options.has('-i') && attached?.includes('-i')) for (const file of files) write(scope, file);
    const piped =
      options.has('-n -p') && attached ? derivedFrom(stdin, ...files.map((file) => read(scope, file))) : stdin;
    if (inline.length === 0 && isUrl(script)) connect(scope, script);
    // A bare word after `bun` or `deno` is a verb or a package script.
    else if (inline.length === 0 && script !== '-' && (!verbs || /[./]/.test(script)))
      runsScript({ ...call, program: programOf(script), args: rest });
    const fromFile = (): string => (STDIN.test(script) ? stdin : isUrl(script) ? REMOTE : read(scope, script));
    const code = inline.length > 0 ? inline.join('\n') : fromFile();
    // Fetched text further in is a value that the shell put into someone's own code.
    if (isRemote(code.trimStart().slice(0, 1)))
      scope.analysis.effects.push({ kind: 'run-remote', interpreter: program });
    else if (code.trimStart().startsWith(DECODED)) recordLoss(scope, DECODED_RUN, program);
    else if (language && code !== UNKNOWN) return followCode({ ...call, args: files, stdin: piped }, language, code);
    else if (language && inline.length === 0)
      for (const file of STDIN.test(script) ? fedFiles(scope) : [script])
        followProgramFile({ ...call, args: files }, language, file);
    return undefined;
  };
}

/** AppleScript's `do shell script`, Terminal's `do script`, and their forms in JavaScript. */
const APPLE_SHELL =
  /\b(?:do (?:shell )?script|write text|do(?:Shell)?Script)\s*\(?\s*(?:"((?:[^"\\]|\\.)*)"|'([^']*)')(\s*[&+])?/gi;

function osascript(call: Call): ReturnType<Program> {
  const options = parseOptions(call.args, '-e -l -s');
  const [file = '-'] = options.operands;
  const onDisk = (): string => (STDIN.test(file) ? call.stdin : contentOf(call.scope, file));
  const code = options.values('-e').join('\n') || onDisk();
  for (const [, double, single = '', goesOn] of code.matchAll(APPLE_SHELL))
    runScript(call.scope, (double?.replace(/\\(.)/g, '$1') ?? single) + (goesOn ? UNKNOWN : ''));
  return runtime({ code: '-e', valued: '-l -s' })(call);
}

export const INTERPRETERS: Table = table({
  'sh bash zsh dash ksh ash mksh fish csh tcsh': shell,
  'python pypy py ipython': runtime({ language: 'python', code: '-c', valued: '-W -X', inert: '-V' }),
  'node nodejs tsx ts-node zx vite-node jiti esno': runtime({
    language: 'javascript',
    code: '-e -p --eval --print',
    valued: '-r --require --import --loader --input-type --env-file',
    inert: '-c -v --check',
  }),
  'deno bun': runtime({ language: 'javascript', code: '-e -p --eval --print', verbs: /^(run|eval)$/ }),
  perl: runtime({ language: 'perl', code: '-e -E', attached: '-i -M -m -I -F -C', inert: '-c -v' }),
  ruby: runtime({ language: 'ruby', code: '-e', valued: '-r -I', attached: '-i -F', inert: '-c' }),
  php: runtime({ language: 'php', code: '-r', valued: '-d -c -S', inert: '-l -v' }),
  'lua luajit rscript tclsh julia groovy elixir': runtime({ code: '-e' }),
  osascript,
});
