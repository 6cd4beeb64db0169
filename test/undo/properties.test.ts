import { chmodSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { workProject } from './support.ts';

const RUNS = Number(process.env.CUITE_RUNS ?? 30);
const SEED = Number(process.env.CUITE_SEED ?? 13);

const FOLDERS = ['src', 'src/deep er', 'data', 'app/[id]', 'notes'];
const NAMES = ['a.js', 'b.md', '.env', "it's é.txt", '-n.md', 'dev.sqlite3', 'line\nbreak.js'];
const COMMITTED = {
  '.gitignore': '.env\ndata/\n*.sqlite3\n',
  'src/a.js': 'a\n',
  'src/b.md': 'b\n',
  'notes/b.md': 'c\n',
  'app/[id]/a.js': 'd\n',
};

const folder = fc.constantFrom(...FOLDERS);
const path = fc.tuple(folder, fc.constantFrom(...NAMES)).map((parts) => parts.join('/'));
const piece = fc.record({
  path,
  bytes: fc.uint8Array({ maxLength: 40 }),
  mode: fc.constantFrom(0o644, 0o600, 0o755, 0o444),
  as: fc.constantFrom('file', 'file', 'file', 'staged', 'link'),
});

const q = (text) => `'${text.replaceAll("'", "'\\''")}'`;
/** Each takes two files and two folders, all relative. */
const COMMANDS = [
  (a, b) => `rm -f ${q(a)} ${q(b)}`,
  (_a, _b, d) => `rm -rf ${q(d)}`,
  (_a, _b, d) => `rm -rf ${q(d)}/*`,
  (_a, _b, d) => `(cd ${q(d)} && rm -f -- *.md .env)`,
  (_a, _b, d) => `find ${q(d)} -type f -delete`,
  (_a, _b, d) => `find ${q(d)} -size -2 -type f -print0 | xargs -0 rm -f`,
  () => "find src notes data -name '*.js' -exec rm {} +",
  (a) => `: > ${q(a)}`,
  (a) => `echo x | tee ${q(a)}`,
  (a) => `truncate -s 1 ${q(a)}`,
  (a) => `dd if=/dev/null of=${q(a)}`,
  (a) => `sed -i d ${q(a)}`,
  (a, b) => `cp ${q(a)} ${q(b)}`,
  (a) => `cp README.md ${q(a)}`,
  (a) => `ln -sf README.md ${q(a)}`,
  (a) => `echo new > fresh && mv fresh ${q(a)}`,
  (_a, _b, d) => `mv ${q(d)} aside && rm -rf aside`,
  (_a, _b, d, e) => `cp -R ${q(d)}/. ${q(e)}`,
  (_a, _b, d) => `for f in ${q(d)}/*.md; do echo gone > "$f"; done`,
  (_a, _b, d) => `node -e 'require("fs").rmSync(${JSON.stringify(d)}, { recursive: true, force: true })'`,
  () => 'git reset -q --hard',
  () => 'git clean -qfdx',
  (_a, _b, d) => `git clean -qfd ${q(d)}`,
  () => 'git checkout -q -- .',
  (_a, _b, d) => `git restore -SW ${q(d)}`,
];
const step = fc
  .tuple(fc.constantFrom(...COMMANDS), path, path, folder, folder)
  .map(([write, ...words]) => write(...words));
const scene = fc.tuple(
  fc.array(piece, { minLength: 4, maxLength: 14, size: 'max' }),
  fc.array(step, { minLength: 1, maxLength: 3 }),
);

function arrange(project, pieces) {
  project.sh('git reset -q --hard; git clean -qfdx');
  rmSync(project.store, { recursive: true, force: true });
  for (const { path: file, bytes, mode, as } of pieces) {
    rmSync(project.path(file), { force: true });
    mkdirSync(dirname(project.path(file)), { recursive: true });
    if (as === 'link') symlinkSync('nowhere', project.path(file));
    else project.write({ [file]: bytes });
    if (as !== 'link') chmodSync(project.path(file), mode);
    if (as === 'staged') project.git('add', '-f', '--', `:(literal)${file}`);
  }
  return project.snapshot();
}

/** Runs `attempt` on random work, and holds that enough of the runs really lost something. */
async function holdsFor(attempt) {
  const project = workProject(COMMITTED);
  const committed = project.snapshot();
  let destructive = 0;
  await fc.assert(
    fc.asyncProperty(scene, async ([pieces, steps]) => {
      const before = arrange(project, pieces);
      const command = steps.join('; ');
      await attempt(project, command);
      project.sh(command);
      const after = project.snapshot();
      if (Object.keys(before).some((file) => after[file] !== before[file] && before[file] !== committed[file]))
        destructive += 1;
      const [copy] = project.copies();
      if (copy) expect(project.undo(copy).refusals).toEqual([]);
      // With no copy, only committed files may be missing, which git has.
      const wanted = Object.entries(before).filter(
        ([file, content]) => copy?.kind === 'prompt' || content !== committed[file],
      );
      expect(project.snapshot()).toMatchObject(Object.fromEntries(wanted));
    }),
    { seed: SEED, numRuns: RUNS },
  );
  expect(destructive).toBeGreaterThan(RUNS / 3);
}

test('every byte, mode and link that a command destroys comes back from its copy', () =>
  holdsFor(async (project, command) => expect((await project.before(command)).verdict).not.toBe('deny')));

test("and from the prompt's checkpoint, where the guard never saw the command", () =>
  holdsFor((project) => project.prompt()));
