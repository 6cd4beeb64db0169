import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, normalize } from 'node:path/posix';
import { expect, test } from 'vitest';
import { CHECKOUT } from './support/scratch.ts';

const LAYERS = [
  ['launch'],
  ['main.ts'],
  ['cli'],
  ['framework'],
  ['report'],
  ['runtime'],
  ['clients'],
  ['modules'],
  ['own-rules'],
  ['shell', 'expertise', 'undo'],
  ['project'],
  ['policy'],
  ['git'],
  ['machine'],
  ['core'],
];

const sources = readdirSync(join(CHECKOUT, 'src'), { recursive: true })
  .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts'))
  .map((file) => ({ file: file.replaceAll('\\', '/'), text: readFileSync(join(CHECKOUT, 'src', file), 'utf8') }));

const imports = sources.flatMap(({ file, text }) =>
  [...text.matchAll(/(?:from |import\()'(\.[^']+\.ts)'/g)].map(([, path]) => ({
    from: file,
    to: normalize(join(dirname(file), path)),
  })),
);
const top = (file) => file.split('/')[0];
const layerOf = (file) => LAYERS.findIndex((names) => names.includes(top(file)));
const offending = (test) => sources.filter(test).map(({ file }) => file);

test('imports point downwards', () => {
  expect(imports.length).toBeGreaterThan(100);
  expect(offending(({ file }) => layerOf(file) === -1)).toEqual([]);
  expect(imports.filter(({ from, to }) => top(from) !== top(to) && layerOf(to) <= layerOf(from))).toEqual([]);
});

test('modules do not import each other', () => {
  const moduleOf = (file) => /^modules\/([^/]+)\//.exec(file)?.[1];
  expect(imports.filter(({ from, to }) => moduleOf(from) && moduleOf(to) && moduleOf(from) !== moduleOf(to))).toEqual(
    [],
  );
});

test('the code that judges reaches the machine only through its context', () => {
  const direct =
    /from 'node:(fs|child_process|https?|net|os)|\bprocess\.(env|cwd\(|stdout)\b(?!\\)|apply-change|machine\/real|Date\.now\(|new Date\(\)/;
  const code = (text) => text.replace(/^\s*(\/\/|\/?\*).*$/gm, '');
  expect(
    offending(
      ({ file, text }) =>
        /^(modules|shell|undo\/(loss|keeping)|expertise|clients|policy|git|core)\//.test(file) &&
        direct.test(code(text)),
    ),
  ).toEqual([]);
});

test("only a client's adapter knows its JSON", () => {
  const fields = /hookSpecificOutput|permissionDecision|updatedToolOutput|tool_response|tool_input/;
  expect(offending(({ file, text }) => top(file) !== 'clients' && fields.test(text))).toEqual([]);
});

test("only the table knows a client's folder", () => {
  const clientOf = (file) => /^clients\/([^/]+)\//.exec(file)?.[1];
  expect(imports.filter(({ from, to }) => clientOf(to) && !clientOf(from) && from !== 'clients/table.ts')).toEqual([]);
  expect(offending(({ file, text }) => /gemini/i.test(text) && !/^clients\/(gemini|table)/.test(file))).toEqual([
    // These list the files of every agent that a project may hold, supported or not.
    'modules/injection-detection/local.ts',
    'modules/scope-enforcement/autorun-rules.ts',
    // The model's service.
    'modules/secret-keeping/logins.ts',
  ]);
});

test('git is started in two files', () => {
  expect(
    offending(
      ({ text }) => /(run|spawnSync|findProgram)\((machine, )?'git'/.test(text) && /\.run\('git'|spawnSync/.test(text),
    ).sort(),
  ).toEqual(['framework/git.ts', 'git/reader.ts']);
});

test('no two types have the same name', () => {
  const names = sources.flatMap(({ text }) =>
    [...text.matchAll(/^(?:export )?(?:interface|type) (\w+)/gm)].map(([, name]) => name),
  );
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
});

test('programs are handed what they need, and do not import the walk', () => {
  const isWalk = (file) => file.startsWith('shell/walk/');
  const users = imports.filter(({ from, to }) => isWalk(to) && !isWalk(from)).map(({ from }) => from);
  expect([...new Set(users)]).toEqual(['shell/command-effects.ts']);
});

test('no files import each other in a ring, but for the recursive walk', () => {
  const targetsOf = new Map(sources.map(({ file }) => [file, []]));
  for (const { from, to } of imports) targetsOf.get(from).push(to);
  const reachesItself = ({ file }) => {
    const reached = new Set(targetsOf.get(file));
    for (const one of reached) for (const next of targetsOf.get(one) ?? []) reached.add(next);
    return reached.has(file);
  };
  const ring = offending(reachesItself);
  expect(ring.filter((file) => !file.startsWith('shell/walk/'))).toEqual([]);
  expect(ring).toContain('shell/walk/walk.ts');
  expect(ring.length).toBeLessThanOrEqual(6);
});

test('no folder lists more than twenty entries', () => {
  const folders = [...new Set(sources.map(({ file }) => dirname(file)))];
  expect(folders.filter((folder) => readdirSync(join(CHECKOUT, 'src', folder)).length > 20)).toEqual([]);
});
