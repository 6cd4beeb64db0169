import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, normalize } from 'node:path';
import { expect, test } from 'vitest';
import { CHECKOUT } from './support/scratch.ts';

const LAYERS = [
  ['launch'],
  ['main.ts'],
  ['cli'],
  ['runtime'],
  ['modules'],
  ['shell', 'expertise'],
  ['project'],
  ['protocol'],
];

const sources = readdirSync(join(CHECKOUT, 'src'), { recursive: true })
  .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts'))
  .map((file) => ({ file, text: readFileSync(join(CHECKOUT, 'src', file), 'utf8') }));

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
    /from 'node:(fs|child_process|https?|net|os)|\bprocess\.(env|cwd\(|stdout)\b(?!\\)|apply-change|node-host|Date\.now\(|new Date\(\)/;
  const code = (text) => text.replace(/^\s*(\/\/|\/?\*).*$/gm, '');
  expect(
    offending(({ file, text }) => /^(modules|shell|expertise|protocol)\//.test(file) && direct.test(code(text))),
  ).toEqual([]);
});

test("only the protocol knows the client's JSON", () => {
  const fields = /hookSpecificOutput|permissionDecision|updatedToolOutput|tool_response/;
  expect(offending(({ file, text }) => !/^(protocol|cli)\//.test(file) && fields.test(text))).toEqual([]);
});
