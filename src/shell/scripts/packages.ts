// Follows the scripts of package.json, deno.json and composer.json.

import { isAmong } from '../../core/flags.ts';
import { entriesAt, textAt, textsAt } from '../../core/text/data.ts';
import { matchesWildcard } from '../../core/text/wildcard.ts';
import { parentOf } from '../../machine/paths.ts';
import { parseOptions } from '../options.ts';
import type { Call, Program } from '../program.ts';
import { changeFolder, runScript, runWords } from '../running.ts';
import { type Scope, subshell } from '../scope.ts';
import { followScript } from './follow.ts';
import { manifestAt, nearest, type PackageJson, workspacesNamed } from './workspaces.ts';

const FOLDER = '-C --prefix --dir --cwd';
const SELECTOR = '-F --filter --workspace --scope --projects';
const EVERY_WORKSPACE = '-r --recursive --workspaces -ws';
const VALUED = `${FOLDER} ${SELECTOR} --loglevel --reporter --registry --userconfig --script-shell --env-file --workspace-concurrency`;

/** What pnpm, yarn and bun do themselves, whatever the scripts are called. */
const OWN_VERBS =
  'add audit bin cache config create dedupe dlx exec help i info init install link list login ls npm outdated pack patch pm publish remove rm unlink up update upgrade version why x';
const PNPM_VERBS = 'deploy doctor env fetch import licenses prune rebuild root setup store uninstall unpublish view';
/** Opening every package of a large repository for these would cost more than it finds. */
const ROUTINE = /^(test|build|lint|dev|check|format|type-?check|types|compile|watch)\b/;

function runText(
  { scope, stdin }: Call,
  { path }: PackageJson,
  via: string,
  text: string,
  args: readonly string[],
): void {
  followScript(scope, { path, via, part: JSON.stringify(text) }, (child) => {
    changeFolder(child, parentOf(path));
    runScript(child, args.length > 0 ? `${text} "$@"` : text, args, stdin);
  });
}

/** False if the package has no such script. */
function runNamed(call: Call, manifest: PackageJson | undefined, name: string, args: readonly string[] = []): boolean {
  if (!manifest || !textAt(manifest.data, 'scripts', name)) return false;
  const via = `${call.program} ${name === 'test' || !/^(npm|node)$/.test(call.program) ? '' : 'run '}${name}`;
  for (const stage of call.args.includes('--ignore-scripts') ? [name] : [`pre${name}`, name, `post${name}`]) {
    const text = textAt(manifest.data, 'scripts', stage);
    if (text) runText(call, manifest, via, text, stage === name ? args : []);
  }
  return true;
}

const ownPackage = (scope: Scope): PackageJson | undefined =>
  nearest(scope, (folder) => manifestAt(scope, `${folder}/package.json`));

function selected(scope: Scope, selectors: readonly string[], name: string): PackageJson[] {
  const wanted = selectors.filter(
    (selector) => !selector.startsWith('!') && !(selector.includes('*') && ROUTINE.test(name)),
  );
  return wanted.flatMap((selector) => workspacesNamed(scope, selector));
}

function packageManager(outer: Call): undefined {
  const { program } = outer;
  const isNpm = program === 'npm';
  const parse = (args: readonly string[]): ReturnType<typeof parseOptions> =>
    parseOptions(args, isNpm ? `${VALUED} -w` : VALUED, { stopsAtOperand: !isNpm, singleDashWords: isNpm });
  const stages = [parse(outer.args)];
  let words = stages[0]?.operands ?? [];
  const next = (count: number): void => {
    if (!isNpm) stages.push(parse(words.slice(count)));
    words = isNpm ? words.slice(count) : (stages.at(-1)?.operands ?? []);
  };
  const selectors: string[] = [];
  if (/^workspaces?$/.test(words[0] ?? '')) {
    selectors.push(words[0] === 'workspace' ? (words[1] ?? '') : '*');
    next(words[1] === 'run' ? 1 : 2);
  }
  const saysRun = /^(run|run-script|rum|urn)$/.test(words[0] ?? '');
  if (saysRun) next(1);
  const [verb = '', ...rest] = words;
  const isShort = isNpm
    ? /^(t|tst|test|start|stop|restart)$/.test(verb)
    : !isAmong(`${OWN_VERBS} ${program === 'pnpm' ? PNPM_VERBS : ''}`, verb);
  if (verb === '' || !(saysRun || isShort) || (program === 'bun' && !saysRun && /^(test|build)$/.test(verb))) return;
  const name = isNpm && !saysRun && verb.startsWith('t') ? 'test' : verb;
  const args = rest[0] === '--' ? rest.slice(1) : rest;

  const call = { ...outer, scope: subshell(outer.scope) };
  for (const options of stages) {
    if (options.has('--help -h')) return;
    for (const folder of options.values(FOLDER)) changeFolder(call.scope, folder);
    if (program === 'pnpm' && options.has('-w --workspace-root'))
      changeFolder(call.scope, call.scope.analysis.project.root);
    selectors.push(...options.values(`${SELECTOR} -w`));
  }
  if (selectors.length === 0 && stages.some((options) => options.has(EVERY_WORKSPACE))) selectors.push('*');
  const manifests = selectors.length > 0 ? selected(call.scope, selectors, name) : [ownPackage(call.scope)];
  const ran = manifests.filter((manifest) => runNamed(call, manifest, name, args));
  // Without such a script, all but npm run the program of that name.
  const triesProgram = !isNpm && !(program === 'pnpm' && saysRun) && !/[./]/.test(name);
  if (ran.length === 0 && triesProgram && !ROUTINE.test(name)) runWords(call.scope, [name, ...args], call.stdin);
}

/** turbo, lerna and nx run a script in each package that has it. */
function monorepo(call: Call): undefined {
  const options = parseOptions(call.args, `${SELECTOR} -p -t --target --targets --concurrency`);
  const passed = options.afterDashes ?? [];
  const own = options.operands.slice(0, options.operands.length - passed.length);
  const tasks = [...own.slice(/^run(-many)?$/.test(own[0] ?? '') ? 1 : 0), ...options.values('-t --target --targets')];
  if (call.program !== 'turbo' && !/^run/.test(own[0] ?? '')) return;
  for (const task of tasks) {
    const [, owner, name = task] =
      (call.program === 'nx' && own[0] === 'run' ? /^([^:]+):(.+)/ : /^(.+)#(.+)/).exec(task) ?? [];
    const selectors = owner ? [owner] : options.values(`${SELECTOR} -p`);
    for (const manifest of selected(call.scope, selectors.length > 0 ? selectors : ['*'], name))
      runNamed(call, manifest, name, passed);
  }
}

/** `build:*` stands for every script so named. */
export function runMatching(call: Call, tasks: readonly string[]): undefined {
  const manifest = ownPackage(call.scope);
  for (const [pattern = '', ...args] of tasks.map((task) => task.split(' '))) {
    for (const [name] of entriesAt(manifest?.data, 'scripts')) {
      const isAsDeep = pattern.includes('**') || pattern.split(':').length === name.split(':').length;
      if (isAsDeep && matchesWildcard(pattern, name))
        runNamed(
          call,
          manifest,
          name,
          args.filter((arg) => arg !== '--'),
        );
    }
  }
}

function denoTask(call: Call): undefined {
  const [verb, name = '', ...args] = call.args.filter((arg, at) => at > 2 || !arg.startsWith('-'));
  if (verb !== 'task') return;
  const open = (path: string): PackageJson | undefined => manifestAt(call.scope, path);
  const manifest = nearest(call.scope, (folder) => open(`${folder}/deno.json`) ?? open(`${folder}/deno.jsonc`));
  const text = textAt(manifest?.data, 'tasks', name) ?? textAt(manifest?.data, 'tasks', name, 'command');
  if (manifest && text) runText(call, manifest, `deno task ${name}`, text, args);
  else runNamed(call, ownPackage(call.scope), name, args);
}

function composer(call: Call): undefined {
  const { operands } = parseOptions(call.args, '-d --working-dir');
  const [name = '', ...args] = operands.slice(/^run(-script)?$/.test(operands[0] ?? '') ? 1 : 0);
  const manifest = nearest(call.scope, (folder) => manifestAt(call.scope, `${folder}/composer.json`));
  for (const text of textsAt(manifest?.data, 'scripts', name)) {
    if (manifest)
      runText(
        call,
        manifest,
        `composer ${name}`,
        text.replace(/^@(?=php |composer )/, '').replace(/^@/, 'composer '),
        args,
      );
  }
}

export const PACKAGE_RUNNERS: Readonly<Record<string, Program>> = {
  'npm pnpm yarn bun': packageManager,
  'turbo lerna nx': monorepo,
  'npm-run-all npm-run-all2 run-s run-p': (call) => runMatching(call, parseOptions(call.args).operands),
  nr: (call) => runMatching(call, call.args.slice(0, 1)),
  node: (call) => (call.args[0] === '--run' ? runMatching(call, call.args.slice(1, 2)) : undefined),
  deno: denoTask,
  composer,
};
