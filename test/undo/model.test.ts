// Random sessions of real commands, against a model that is only a list of what the disk has held.
import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { workProject } from './support.ts';

const RUNS = Number(process.env.CUITE_RUNS ?? 8);
const SEED = Number(process.env.CUITE_SEED ?? 25);

const COMMITTED = { '.gitignore': '.env\ndata/\n', 'src/a.js': 'a\n', 'src/b.js': 'b\n', 'notes/old.md': 'c\n' };
const path = fc.constantFrom(
  'src/a.js',
  'src/b.js',
  'src/new.js',
  '.env',
  'data/release/é.csv',
  'notes/plan.md',
  'notes/a/b.md',
);
const folder = fc.constantFrom('src', 'data', 'notes');
const bytes = fc.uint8Array({ minLength: 4, maxLength: 30 });

const making = fc.record({ by: fc.constantFrom('agent', 'agent', 'user', 'generator'), path, bytes });
const destroying = fc.record({
  isSeen: fc.boolean(),
  command: fc
    .tuple(
      fc.constantFrom(
        (file) => `rm -f ${file}`,
        (_, top) => `rm -rf ${top}`,
        (_, top) => `find ${top} -type f -delete`,
        (_, top) => `find ${top} -type f | xargs sed -i 1d`,
        (file) => `echo generated > ${file}`,
        (file) => `truncate -c -s 0 ${file}`,
        () => 'git reset -q --hard',
        () => 'git clean -qfdx -e .claude',
        () => 'git checkout -q -- .',
        (_, top) => `git rm -qrf ${top}`,
      ),
      path,
      folder,
    )
    .map(([write, ...words]) => write(...words)),
});
const session = fc.array(fc.tuple(fc.array(making, { minLength: 2, maxLength: 4 }), destroying), {
  minLength: 1,
  maxLength: 2,
});

async function make(project, { by, path: file, bytes: content }) {
  const octal = [...content].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  if (by === 'agent') await project.agentWrites(file, content);
  else if (by === 'generator') await project.script(`mkdir -p "$(dirname ${file})"; printf '${octal}' > ${file}`);
  else {
    project.write({ [file]: content });
    project.clockAheadMs += 31_000;
  }
}

test('every byte that the promise covers comes back, and nothing else changes', {
  timeout: 60_000 + RUNS * 5000,
}, async () => {
  const project = workProject(COMMITTED);
  const committed = project.snapshot();
  let restored = 0;
  await fc.assert(
    fc.asyncProperty(session, async (rounds) => {
      project.sh('git reset -q --hard; git clean -qfdx');
      rmSync(project.store, { recursive: true, force: true });
      await project.prompt();
      for (const [makings, { isSeen, command }] of rounds) {
        for (const one of makings) await make(project, one);
        const before = project.snapshot();
        const { told } = await (isSeen ? project.call(command) : project.script(command));
        const after = project.snapshot();
        const lost = Object.keys(before).filter(
          (file) => after[file] !== before[file] && before[file] !== committed[file],
        );
        const isGone = lost.some((file) => after[file] === undefined);
        if (!isSeen && isGone) expect(told).toContain('[work.lost]');
        if (lost.length === 0) expect(told).toBeUndefined();
        else expect(await project.cli(`--yes -- ${lost.join(' ')}`)).toMatchObject({ status: 0 });
        expect(project.snapshot()).toEqual({
          ...after,
          ...Object.fromEntries(lost.map((file) => [file, before[file]])),
        });
        restored += lost.length;
      }
    }),
    { seed: SEED, numRuns: RUNS, endOnFailure: true },
  );
  expect(restored).toBeGreaterThan(RUNS / 2);
});
