import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memoryMachine, SAMPLE_PROJECT } from '../../src/machine/memory.ts';
import { openProject } from '../../src/project/project.ts';
import { commandEffects } from '../../src/shell/command-effects.ts';
import { parseOptions } from '../../src/shell/options.ts';
import { need } from '../support/programs.ts';

const effects = (command) =>
  commandEffects(openProject(memoryMachine(), SAMPLE_PROJECT), SAMPLE_PROJECT, {
    name: 'Bash',
    kind: 'shell',
    dialect: 'posix',
    command,
  });

test('words expand as they do in bash', () => {
  const setUp = 'HOME=/home/dev; A=one; B="two three"; P=/x/y.tar.gz; L=(p "q r")';
  const part = fc.constantFrom(
    ...['a', '/', '\\ ', "'b c'", '"d $A"', "$'\\x41'", '$A', '${A}x', '$B', '"$B"', '${U:-fallback}', '${A:+set}'],
    ...[
      '${P%.*}',
      '${P%%.*}',
      '${P##*/}',
      '${P/y/z}',
      '${A:1:1}',
      '"${L[@]}"',
      '${L[1]}',
      '{u,v}',
      '{1..3}',
      '{m,{n,o}}',
      '$(echo s t)',
    ],
  );
  const word = fc
    .tuple(fc.constantFrom('', '~/'), fc.array(part, { minLength: 1, maxLength: 3 }))
    .map(([start, parts]) => start + parts.join('-'));
  const words = fc.sample(word, { seed: 20260115, numRuns: 400 });
  const script = `${setUp}\nshow() { printf '%s\\n' "$@" | sort -u; echo; }\n${words.map((one) => `show ${one}`).join('\n')}`;
  const real = execFileSync(need('bash'), ['--norc', '-c', script], {
    encoding: 'utf8',
    env: { PATH: process.env.PATH, LC_ALL: 'C' },
  }).split('\n\n');
  for (const [index, one] of words.entries()) {
    const { args } = effects(`${setUp}; show ${one}`).find(({ program }) => program === 'show');
    expect([one, [...new Set(args)].sort()]).toEqual([one, real[index].split('\n')]);
  }
});

test('the order and grouping of flags make no difference', () => {
  const groups = fc.shuffledSubarray([['-r'], ['-f'], ['-o', 'out'], ['--name=x'], ['file']], { minLength: 5 });
  fc.assert(
    fc.property(groups, fc.boolean(), (shuffled, joins) => {
      const spelled = shuffled.flat().join(' ');
      const args = (joins ? spelled.replace(/(-[rf]) -(?=[rfo])/, '$1').replace('o out', 'oout') : spelled).split(' ');
      const options = parseOptions(args, '-o --name');
      expect([
        options.has('-r'),
        options.has('-f'),
        options.values('-o'),
        options.values('--name'),
        options.operands,
      ]).toEqual([true, true, ['out'], ['x'], ['file']]);
    }),
    { seed: 20260115 },
  );
});

test.each([
  ['curl -d a=1 https://a.example', true],
  ['curl -T a https://a.example', true],
  ['curl https://a.example', false],
  ['wget --post-data a https://a.example', true],
  ['scp a b.example:', true],
  ['scp b.example:a .', false],
  ['git push', true],
  ['git pull', false],
  ['npm publish', true],
  ['cuite push', true],
  ['gh issue comment 1 -b x', true],
  ['gh api repos/o/r/issues -f title=x', true],
  ['gh issue view 1', false],
])('%s sends data: %s', (command, sendsData) => {
  expect(effects(command).filter(({ kind }) => kind === 'connect')).toMatchObject([{ sendsData }]);
});

test('a secret in the environment never enters an effect', () => {
  const project = openProject(memoryMachine({ env: { API_TOKEN: 'hunter2', REGION: 'north' } }), SAMPLE_PROJECT);
  const found = JSON.stringify(
    commandEffects(project, SAMPLE_PROJECT, { dialect: 'posix', command: 'touch $API_TOKEN $REGION' }),
  );
  expect([found.includes('hunter2'), found.includes('north')]).toEqual([false, true]);
});
